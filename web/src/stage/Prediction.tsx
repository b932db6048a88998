import { useState } from "preact/hooks";
import type { TreeNode } from "../engine/protocol";
import type { Run } from "../engine/run";
import type { Lane } from "../session/player";
import type { Session } from "../session/session";
import { Prose } from "../ui/Prose";

interface Score {
  run: Run;
  right: number;
  tried: number;
  /** The last guess, and the rewrite at which its verdict is worth showing. */
  last: { right: boolean; reason: string; rewrites: number };
}

/** Judges guesses at the next redex. A right one takes the step. */
export function usePrediction(session: Session, { run, frame }: Lane) {
  const [kept, setScore] = useState<Score>();
  const score = kept?.run === run ? kept : undefined;
  const judge = async (node: TreeNode) => {
    const verdict = await run.ask("predict", { event: frame.event, node: node.id });
    const point = verdict.right ? 1 : 0;
    const last = { ...verdict, rewrites: frame.rewrites + point };
    setScore({ run, right: (score?.right ?? 0) + point, tried: (score?.tried ?? 0) + 1, last });
    if (verdict.right) session.player.goToRewrite(last.rewrites);
  };
  const verdict = score?.last.rewrites === frame.rewrites ? score.last : undefined;
  return {
    score,
    verdict,
    ended: frame.outcome !== undefined,
    guess: (node: TreeNode) => judge(node).catch(session.complain),
  };
}

export function Prediction({ score, verdict, ended }: ReturnType<typeof usePrediction>) {
  return (
    <p class="narration" aria-live="polite" aria-atomic="true">
      {verdict && (
        <>
          <strong class={verdict.right ? "good" : "bad"}>{verdict.right ? "Right." : "Not that one."}</strong>{" "}
          <Prose text={verdict.reason} />{" "}
        </>
      )}
      <strong>{ended ? "The run is over." : "Which node is rewritten next? Click it."}</strong>{" "}
      {score && (
        <span class="badge">
          {score.right} of {score.tried} right
        </span>
      )}
    </p>
  );
}
