// The answer of a command that was run unwatched.
import type { Omission, Outcome, Solution } from "../engine/protocol";
import { brief, counted, Prose, sentence } from "../ui/Prose";

/** Watching a command shows more of its result, and can copy the whole. */
const LONGEST_RESULT = 600;
const LONGEST_LISTING = 20_000;
const MOST_SOLUTIONS = 10;

/** Says which statements a result was computed without. */
export function Omissions({ without = [] }: { without?: Omission[] }) {
  if (without.length === 0) return null;
  return (
    <span class="omissions">
      <Prose text={without.map(({ note }) => note).join(" ")} />
    </span>
  );
}

export function OutcomeView({ outcome }: { outcome: Outcome }) {
  const { result, sort, rewrites, stop, reason, summary, listing, solutions } = outcome;
  if (summary || listing || solutions) return <Findings outcome={outcome} />;
  if (stop !== "done") {
    return (
      <span>
        <strong>{stop === "loop" ? "It never ends." : "Stopped at a limit."}</strong>{" "}
        <Prose text={sentence(reason ?? stop)} />
      </span>
    );
  }
  return (
    <span>
      <code class="answer">{brief(result, LONGEST_RESULT)}</code>{" "}
      <span class="hint">
        {sort} · {counted(rewrites, "rewrite")}
      </span>
    </span>
  );
}

/** What a search or a match has found, or what a `show` command lists. */
function Findings({ outcome: { summary, listing, solutions = [] } }: { outcome: Outcome }) {
  const unlisted = solutions.length - MOST_SOLUTIONS;
  return (
    <>
      {summary && (
        <strong>
          <Prose text={summary} />{" "}
        </strong>
      )}
      {solutions.slice(0, MOST_SOLUTIONS).map((solution, index) => (
        <code key={index}>{brief(bindingsOf(solution), LONGEST_RESULT)} </code>
      ))}
      {unlisted > 0 && <span class="hint">And {counted(unlisted, "other")}.</span>}
      {listing && <code class="listing">{brief(listing, LONGEST_LISTING)}</code>}
    </>
  );
}

function bindingsOf({ state, bindings }: Solution): string {
  const pairs = Object.entries(bindings).map(([variable, value]) => `${variable} --> ${value}`);
  return pairs.join(", ") || `state ${state}`;
}
