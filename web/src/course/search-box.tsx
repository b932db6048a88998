import { render } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { siteAddress } from "../site";
import { type Entry, MOST_HITS, search } from "./search";

export function mountSearch(): void {
  const place = document.querySelector(".book-search");
  if (place) render(<SearchBox />, place);
}

async function fetchEntries(): Promise<Entry[]> {
  const response = await fetch(siteAddress("search.json"));
  return response.json();
}

function SearchBox() {
  const box = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState("");
  const [entries, setEntries] = useState<Entry[]>();
  const [failed, setFailed] = useState(false);
  const hits = search(entries ?? [], query);

  useEffect(() => {
    const closeFromOutside = ({ target }: Event) => {
      if (target instanceof Node && !box.current?.contains(target)) setQuery("");
    };
    addEventListener("click", closeFromOutside);
    return () => removeEventListener("click", closeFromOutside);
  }, []);

  /** The index is fetched when the box first gets the focus, since most readers never search. */
  function load(): void {
    if (!entries) fetchEntries().then(setEntries, () => setFailed(true));
  }

  /** The arrow keys move between the box and the hits, and Enter in the box opens the first hit. */
  function onKeyDown(event: KeyboardEvent): void {
    const stops = [...(box.current?.querySelectorAll<HTMLElement>("input, a") ?? [])];
    const at = stops.findIndex((stop) => stop.matches(":focus"));
    if (event.key === "ArrowDown") stops[at + 1]?.focus();
    else if (event.key === "ArrowUp") stops[at - 1]?.focus();
    else if (event.key === "Enter" && at === 0) stops[1]?.click();
    else if (event.key === "Escape") {
      setQuery("");
      stops[0]?.focus();
    } else return;
    event.preventDefault();
  }

  function status(): string {
    if (!entries) return failed ? "The search index could not be loaded." : "Loading…";
    if (hits.length === 0) return "Nothing has all those words.";
    if (hits.length === MOST_HITS) return `The best ${MOST_HITS} places`;
    return hits.length === 1 ? "1 place" : `${hits.length} places`;
  }

  return (
    <div ref={box}>
      <input
        type="search"
        class="field"
        aria-label="Search the course and the manual"
        placeholder="Search"
        value={query}
        onFocus={load}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div class="book-hits" hidden={query.trim() === ""}>
        <p role="status">{status()}</p>
        {hits.map((hit) => (
          <a key={hit.address} href={siteAddress(hit.address)} onClick={() => setQuery("")} onKeyDown={onKeyDown}>
            <strong>{hit.title}</strong> {hit.page !== hit.title && <small>{hit.page}</small>}{" "}
            <span>{hit.excerpt}</span>
          </a>
        ))}
      </div>
    </div>
  );
}
