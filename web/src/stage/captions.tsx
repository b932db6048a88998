// The sentences that tell what has just happened.
import type { Frame } from "../engine/protocol";
import type { Lane } from "../session/player";
import { counted, Prose, sentence } from "../ui/Prose";

export { type Pointed, pointsAt } from "./pointing";

/** The sentence of the current event, after that of what led to it. */
export function Narration({ lane: { frame, beyond } }: { lane: Lane }) {
  const { leading, happened, rewrites } = frame;
  const cause = beyond ? undefined : leading.at(-1);
  const text = beyond
    ? `The tree is the term after ${counted(rewrites, "rewrite")}. The rest was run at full speed, unrecorded.`
    : happened.narration;
  return (
    <p class="narration" aria-live="polite" aria-atomic="true">
      {cause && (
        <span class="cause">
          <Prose text={cause.narration} />{" "}
        </span>
      )}
      <Prose text={text} />
      {happened.kind === "start" && (
        <span class="cause advice"> Click a node to look into it, or an edge to change its annotation.</span>
      )}
    </p>
  );
}

/** What the insets show, for those who do not see them. */
export function Conditions({ frame: { insets = [] } }: { frame: Frame }) {
  if (insets.length === 0) return null;
  return (
    <ol class="visually-hidden" aria-label="Conditions under evaluation">
      {insets.map(({ depth, title, question }) => (
        <li key={depth} value={depth}>
          <Prose text={sentence(`${title}: \`${question}\``)} />
        </li>
      ))}
    </ol>
  );
}
