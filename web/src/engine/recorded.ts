// The answers that the engine gave during the build, to the requests with which this page's stages open
// (see build/opening). They stand in for the engine until it has come, so that a stage has its first frame
// at once. Any other request waits for the engine, which then replays the run up to that frame.
import type { Choice, Frame, Job, MapFrame, MapView, Move, Overview, Source, Strategy, View } from "./protocol";

interface FirstFrame {
  /** Its source is empty, since that is the program's. */
  job: Job;
  move: Move;
  view: View;
  frame: Frame;
  choices: Choice[] | null;
}

interface FirstMap {
  job: Job;
  relation: string;
  view: MapView;
  frame: MapFrame;
}

interface Recording {
  strategies: Strategy[];
  programs: { source: Source; overview: Overview; frames: FirstFrame[]; maps?: FirstMap[] }[];
}

const element = document.getElementById("recorded-answers");
const recording: Recording | undefined = element ? JSON.parse(element.textContent) : undefined;

/** Whether two values mean the same to the engine, for which a field that is absent is false, 0 or empty. */
function agree(one: unknown, other: unknown): boolean {
  if (typeof one !== "object" && typeof other !== "object") return one === other || (!one && !other);
  const fields: Record<string, unknown> = Object(one ?? {});
  const otherFields: Record<string, unknown> = Object(other ?? {});
  return Object.keys({ ...fields, ...otherFields }).every((name) => agree(fields[name], otherFields[name]));
}

const programWith = (source: Source) => recording?.programs.find((program) => agree(program.source, source));

export const recordedStrategies = () => recording?.strategies;

export const recordedOverview = (source: Source) => programWith(source)?.overview;

export function recordedFrame({ source, ...job }: Job, move: Move, view: View): FirstFrame | undefined {
  const frames = programWith(source)?.frames;
  return frames?.find((first) => agree(first.job, job) && agree(first.move, move) && agree(first.view, view));
}

export function recordedMap(
  { source, ...job }: Job,
  relation: string | undefined,
  view: MapView,
): MapFrame | undefined {
  const maps = programWith(source)?.maps;
  return maps?.find((first) => agree(first.job, job) && agree(first.relation, relation) && agree(first.view, view))
    ?.frame;
}
