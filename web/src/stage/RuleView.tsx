// The rule of the current step, as it is written, with what each of its variables stands for.
import type { Signal } from "@preact/signals";
import type { Frame, Rule, RulePiece, Variable } from "../engine/protocol";
import type { Act } from "../tree/acts";
import { keyOf } from "../tree/layout";
import { variablePaint } from "../tree/overlay";
import { depthOf, isApplied } from "../tree/picture";
import { Button } from "../ui/controls";
import { Prose } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import type { LaneProps } from "./LaneView";
import { type Pointed, pointsAt } from "./pointing";

interface RuleProps extends LaneProps {
  /** The section's name. Of two lanes, only the first has the plain one. */
  label: string;
  /** The side of the rule that the tree is showing. */
  side: Signal<Act["side"]>;
  pointed: Pointed;
}

export function RuleView({ session, lane, label, side, pointed }: RuleProps) {
  const { frame, held } = lane;
  const { rule } = frame;
  const inset = frame.insets?.at(-1);
  const applied = isApplied(frame);
  // A step inside a condition has a rule of its own, and the rule that waits for the condition stays in view too.
  const waiting = inset && !rule?.condition ? inset : undefined;
  const lit = applied || !rule?.condition ? (side.value ?? "left") : undefined;
  return (
    <div class={frame.happened.kind === "stop" && !rule ? "rule-bar over" : "rule-bar"}>
      <Scroller look="rule">
        <section aria-label={label}>
          {rule ? <Statement rule={rule} lit={lit} /> : <p class="hint">{whyNoRule(frame)}</p>}
          {rule && <Bindings rule={rule} frame={frame} applied={applied} pointed={pointed} />}
          {waiting && <OtherRule why={`In ${waiting.title}:`} rule={waiting.rule} />}
          {frame.demanding && <OtherRule why="Demanded by:" rule={frame.demanding} />}
        </section>
      </Scroller>
      <div class="rule-actions">
        {frame.happened.kind === "rewrite" && !lane.beyond && (
          <Button
            look="small"
            shortcut="b"
            pressed={held !== undefined}
            title="Show the term as it was before this rewrite (b)"
            onClick={() => session.player.holdBefore(!held)}
          >
            Before
          </Button>
        )}
        {inset && !frame.outcome && (
          <Button
            look="small"
            title="Go on to the next rewrite outside all conditions"
            onClick={() => session.player.leaveConditions()}
          >
            Skip
            <span class="visually-hidden"> the condition</span>
          </Button>
        )}
      </div>
    </div>
  );
}

function whyNoRule({ happened }: Frame): string {
  if (happened.kind === "start") return "The equation of each step will be shown here.";
  return happened.kind === "stop" ? "The run is over." : "No equation is in use at this event.";
}

/** Puts neighbouring pieces of one part together, so that a side or a condition is lit as a whole. */
function partsOf(pieces: RulePiece[]): RulePiece[][] {
  const parts: RulePiece[][] = [];
  for (const piece of pieces) {
    const part = parts.at(-1);
    const [first] = part ?? [];
    if (part && first?.part === piece.part && first.condition === piece.condition) part.push(piece);
    else parts.push([piece]);
  }
  return parts;
}

function Statement({ rule, lit }: { rule: Rule; lit?: RulePiece["part"] }) {
  const classOf = ([first]: RulePiece[]) => {
    const inHand = first?.part === "condition" && first.condition === rule.condition;
    return first?.part === lit || (inHand && !lit) ? `${first?.part} lit` : first?.part;
  };
  // A rule with a label names itself.
  const labelled = rule.pieces.some(({ part, text }) => part === "keyword" && text.includes(`[${rule.name}]`));
  return (
    <p class="statement">
      {!labelled && (
        <span class="rule-title">
          <Prose text={rule.title} />{" "}
        </span>
      )}
      <code>
        {partsOf(rule.pieces).map((part, index) => (
          <span key={index} class={classOf(part)}>
            {part.map((piece, at) => (
              <Piece key={at} rule={rule} piece={piece} />
            ))}
          </span>
        ))}
      </code>
    </p>
  );
}

function Piece({ rule, piece: { text, variable, mark } }: { rule: Rule; piece: RulePiece }) {
  if (mark) return <mark class={`paint-${mark}`}>{text}</mark>;
  if (variable) return <var class={`paint-${variablePaint(rule, variable)}`}>{text}</var>;
  return <>{text}</>;
}

/** What becomes of a variable's value, where that is not simply to be moved. */
function fateOf({ uses }: Variable): string | undefined {
  if (uses === 0) return "dropped";
  if (uses === 1) return undefined;
  return uses === 2 ? "used twice" : `used ${uses} times`;
}

function Bindings({ rule, frame, applied, pointed }: { rule: Rule; frame: Frame; applied: boolean; pointed: Pointed }) {
  const bound = rule.variables.filter(({ value }) => value);
  if (bound.length === 0) return null;
  const side = applied ? rule.right : rule.left;
  const depth = applied || !rule.condition ? depthOf(frame) : Math.max(0, depthOf(frame) - 1);
  const keyUnder = (name: string) => {
    const id = side.find(({ variable, label }) => variable && label === name)?.nodes[0];
    return id && keyOf(id, depth);
  };
  return (
    <ul class="bindings">
      {bound.map((variable) => (
        <li
          key={variable.name}
          class={`paint-${variablePaint(rule, variable.name)}`}
          {...pointsAt(pointed, keyUnder(variable.name))}
        >
          <var title={variable.sort}>{variable.name}</var> = <code>{variable.value}</code>{" "}
          {applied && fateOf(variable) && <span class="fate">{fateOf(variable)} </span>}
        </li>
      ))}
    </ul>
  );
}

/** A rule for whose sake the step is taken. Its variables are not those in the tree, and so have no colours. */
function OtherRule({ why, rule }: { why: string; rule: Rule }) {
  return (
    <p class="other-rule">
      <Prose text={why} />{" "}
      <code>
        {rule.pieces.map((piece, index) => (
          <Piece key={index} rule={rule} piece={{ ...piece, variable: undefined }} />
        ))}
      </code>
    </p>
  );
}
