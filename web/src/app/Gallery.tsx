import { useState } from "preact/hooks";
import type { GalleryExample } from "../example/example";
import { type Snapshot, snapshotOf } from "../keep/snapshot";
import { Answered } from "../panels/analysis";
import { siteAddress } from "../site";
import { Prose } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";

async function fetchExamples(): Promise<GalleryExample[]> {
  const response = await fetch(siteAddress("examples.json")).catch(() => undefined);
  if (!response?.ok) throw new Error("The examples could not be loaded. Check the connection.");
  return response.json();
}

function matching(examples: GalleryExample[], query: string): GalleryExample[] {
  const words = query.toLowerCase().split(/\s+/);
  return examples.filter(({ title, group, job }) => {
    const text = `${title} ${group} ${job.term ?? ""} ${job.strategy}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

/** The examples of the course, by chapter, with a search box. */
export function Gallery({ onOpen }: { onOpen(snapshot: Snapshot): void }) {
  const answer = useAnswer(fetchExamples, []);
  const [query, setQuery] = useState("");
  return (
    <>
      <input
        class="field"
        type="search"
        aria-label="Search the examples"
        placeholder="Search by title, author or example number"
        autofocus
        onInput={(event) => setQuery(event.currentTarget.value)}
      />
      <div class="gallery">
        <Answered answer={answer}>
          {(examples) => <Groups examples={matching(examples, query)} onOpen={onOpen} />}
        </Answered>
      </div>
    </>
  );
}

function Groups({ examples, onOpen }: { examples: GalleryExample[]; onOpen(snapshot: Snapshot): void }) {
  if (examples.length === 0) return <p class="hint">No example matches.</p>;
  const groups = [...new Set(examples.map(({ group }) => group))];
  return groups.map((group) => (
    <div key={group}>
      <h3 class="heading">{group}</h3>
      <ul class="cards">
        {examples
          .filter((example) => example.group === group)
          .map((example) => (
            <Card key={example.tutorial} example={example} onOpen={onOpen} />
          ))}
      </ul>
    </div>
  ));
}

/** A title may end with its source in brackets, as in "Pi (Alpuente, Example 4)". */
const TITLE_AND_CITATION = /^(.*) \((.*, .*)\)$/;

function Card({ example, onOpen }: { example: GalleryExample; onOpen(snapshot: Snapshot): void }) {
  const [, title = example.title, citation] = TITLE_AND_CITATION.exec(example.title) ?? [];
  return (
    <li>
      <button type="button" class="entry" onClick={() => onOpen(snapshotOf(example))}>
        <strong>
          <Prose text={title} />
        </strong>{" "}
        <code class="hint">{example.job.term}</code>
      </button>
      <a href={siteAddress(example.tutorial)}>{citation ?? "Tutorial"}</a>
    </li>
  );
}
