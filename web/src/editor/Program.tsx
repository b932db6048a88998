import { useLayoutEffect, useRef } from "preact/hooks";
import type { Session } from "../session/session";
import { UNNAMED } from "../session/tabs";
import { Button, Segments } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { Icon } from "../ui/Icon";
import { counted } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { Hints } from "./Hints";
import { openListing } from "./listing";
import { ResultList } from "./ResultList";
import { openEditor } from "./view";

const MOST_PROBLEMS = 50;

/** The editor, with a tab for each file above it, and beneath it what is wrong and what the commands answer. */
export function Program({ session, hints }: { session: Session; hints?: boolean }) {
  const place = useRef<HTMLDivElement>(null);
  const file = session.file.value;
  const results = session.results.value;
  // Each file has an editor of its own, so that Undo never brings one file's text into another.
  useLayoutEffect(() => {
    if (place.current) return openEditor(place.current, session, file);
  }, [session, file, session.name.value]);
  return (
    <div class="program">
      <div class="program-bar">
        <FileTabs session={session} />
        <Button look="small run-all" title="Run every command (Ctrl+Shift+Enter)" onClick={() => session.runAll()}>
          <Icon name="play" />
          Run all
        </Button>
      </div>
      <div class="editor" ref={place} />
      <Problems session={session} />
      {hints && <Hints session={session} />}
      {results && <ResultList session={session} results={results} />}
    </div>
  );
}

function FileTabs({ session }: { session: Session }) {
  const main = session.name.value ?? UNNAMED;
  const others = Object.keys(session.source.value.files ?? {});
  if (others.length === 0) return <span class="file-name">{session.name.value ?? "Program"}</span>;
  // In the order of their names, so that the tabs stay put when another file becomes the main text.
  const names = [main, ...others].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return (
    <Segments
      label="Files"
      value={session.file.value ?? main}
      options={names.map((name) => [name, name] as const)}
      onChange={(name) => session.tabs.open(name === main ? undefined : name)}
    />
  );
}

function Problems({ session }: { session: Session }) {
  const reading = session.reading.value;
  if (!reading?.overview.diagnostics.length) return null;
  const { diagnostics } = reading.overview;
  const unlisted = diagnostics.length - MOST_PROBLEMS;
  return (
    <Scroller look="problems">
      <ul class="findings" aria-label="Problems">
        {diagnostics.slice(0, MOST_PROBLEMS).map((diagnostic, index) => (
          <Finding key={index} session={session} source={reading.source} finding={diagnostic} />
        ))}
        {unlisted > 0 && <li class="finding">And {counted(unlisted, "other")}.</li>}
      </ul>
    </Scroller>
  );
}

/** A program to read and not to edit. With `original`, the lines that differ from that are marked. */
export function Listing({ text, label, original }: { text: string; label: string; original?: string }) {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (place.current) return openListing(place.current, text, label, original);
  }, [text, label, original]);
  return <div class="editor" ref={place} />;
}
