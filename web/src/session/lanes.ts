// A lane is one run as the stage shows it: a frame, and what goes with it. This file fetches lanes from the engine.
import type { ReadonlySignal } from "@preact/signals";
import type { Choice, Frame, Move, View } from "../engine/protocol";
import type { Run } from "../engine/run";
import type { ViewSettings } from "../keep/snapshot";
import { isAnimated } from "../tree/acts";
import type { Target } from "./end";
import { Lookahead } from "./lookahead";
import { goesOneOn, moveTo, stepFrom } from "./moves";

export const DEFAULT_NODES = 120;
/** From so many nodes on, the next frame is fetched ahead. */
const LARGE_TREE = 200;

export interface Lane extends Target {
  run: Run;
  frame: Frame;
  /** The frame is one step on from the one that was shown before it. */
  forward: boolean;
  /** While the stage is held at the term before the frame's rewrite: the frame of the event before. */
  held?: Frame;
  /** At the end of a run by hand, the steps that may come next. */
  choices?: Choice[];
}

export interface LaneRequest extends Target {
  run: Run;
  /** 0 for the only run or the first of two, and 1 for the second. */
  number: number;
  /** The frame that this lane shows now. */
  shown?: Frame;
  /** Hold the stage at the term before the rewrite. */
  holds: boolean;
  signal: AbortSignal;
  report(rewrites: number): void;
}

export class LaneFetcher {
  private readonly lookahead = new Lookahead();
  /** For each lane, the nodes that the user has opened or folded. */
  private folds: Pick<View, "opened" | "folded">[] = [];

  constructor(private readonly settings: ReadonlySignal<ViewSettings>) {}

  fold(number: number, node: string, open: boolean): void {
    const others = (ids: string[] = []) => ids.filter((id) => id !== node);
    const opened = others(this.folds[number]?.opened);
    const folded = others(this.folds[number]?.folded);
    if (open) opened.push(node);
    else folded.push(node);
    this.folds[number] = { opened, folded };
  }

  forgetFolds(): void {
    this.folds = [];
  }

  async fetch({ run, number, move, beyond, shown, holds, signal, report }: LaneRequest): Promise<Lane> {
    const oneOn = goesOneOn(move, shown);
    const animated = oneOn && isAnimated(shown?.nodes.length ?? 0);
    const view = this.viewOf(number, holds || animated);
    const prepared = await this.lookahead.take(run, move, view);
    const frame = prepared ?? (await run.seek(move, view, signal, ({ rewrites }) => report(rewrites)));
    const choices = run.job.by_hand && frame.outcome ? await run.ask("choices", {}) : undefined;
    const held = holds && frame.before ? await this.fetchEventBefore(run, number, frame) : undefined;
    const forward = oneOn && frame.event !== shown?.event;
    return { run, frame, move, beyond, forward, held, choices };
  }

  /** Begins to fetch the step after these lanes, where that is worth it. */
  lookAhead([lane, other]: Lane[]): void {
    if (!lane || other || lane.frame.outcome || lane.frame.nodes.length < LARGE_TREE) return;
    const { run, frame } = lane;
    const settings = this.settings.value;
    const move = settings.events ? moveTo(frame.event + 1, settings) : stepFrom(frame.event, 1, settings);
    this.lookahead.prepare(run, move, this.viewOf(0, isAnimated(frame.nodes.length)));
  }

  private async fetchEventBefore(run: Run, number: number, { event }: Frame): Promise<Frame> {
    const move: Move = { to: "event", index: event - 1 };
    const frame = await run.seek(move, this.viewOf(number, false));
    // What that event changed is not what the rewrite after it is about.
    return { ...frame, text: frame.text.map((piece) => ({ ...piece, changed: false })) };
  }

  /** With `before`, the frame of a rewrite also has the tree before it. */
  private viewOf(number: number, before: boolean): View {
    const { nodes, numerals } = this.settings.value;
    return { nodes: nodes || DEFAULT_NODES, numerals, insets: true, before, ...this.folds[number] };
  }
}
