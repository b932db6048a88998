// The sentences that tell what has just happened.
import type { Frame, Happening } from "../engine/protocol";
import type { Lane } from "../session/player";
import { counted, Prose, sentence } from "../ui/Prose";

/** The last thing that led to a rewrite. If that is a condition, the one that failed before it says why it was reached. */
function causesOf(leading: Happening[]): Happening[] {
  const lastTwo = leading.slice(-2);
  const bothConditions = lastTwo.every(({ kind }) => kind === "condition");
  return bothConditions ? lastTwo : leading.slice(-1);
}

/** The sentence of the current event, after that of what led to it. */
export function Narration({ lane: { frame, beyond } }: { lane: Lane }) {
  const { leading, happened, rewrites } = frame;
  const causes = beyond ? [] : causesOf(leading);
  const text = beyond
    ? `The tree is the term after ${counted(rewrites, "rewrite")}. The rest was run at full speed, unrecorded.`
    : happened.narration;
  return (
    <p class="narration" aria-live="polite" aria-atomic="true">
      {causes.map((cause, index) => (
        <span key={index} class="cause">
          <Prose text={cause.narration} />{" "}
        </span>
      ))}
      <Prose text={text} />
      {happened.kind === "start" && (
        <span class="cause advice"> Click a node to look into it, or an edge to change its annotation.</span>
      )}
    </p>
  );
}

/** What the insets show, for those who do not see them. */
export function Conditions({ frame: { conditions } }: { frame: Frame }) {
  if (conditions.length === 0) return null;
  return (
    <ol class="visually-hidden" aria-label="Conditions under evaluation">
      {conditions.map((title, depth) => (
        <li key={depth}>
          <Prose text={sentence(title)} />
        </li>
      ))}
    </ol>
  );
}
