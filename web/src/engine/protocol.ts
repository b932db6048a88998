/**
 * The bridge's messages. The engine's worker defines `lazuli(request: string): string`, which takes
 * `{"op": …, …params}` as JSON and answers `{"value": …}` or `{"error": Failure}`.
 *
 * A call does a bounded slice of work. Where an answer says `pending`, ask again to go on: stopping
 * is no more than not asking. In prose from the engine, code stands between backticks.
 */
export interface Operations {
  strategies: { params: Record<string, never>; value: StrategyInfo[] };
  /** Turns a saved file's bytes, in base64, into text. */
  decode: { params: { bytes: string }; value: string };
  outline: { params: { source: Source }; value: Outline };

  /** Starts a run that keeps its history. */
  watch: { params: { job: Job }; value: { run: number } };
  seek: { params: { run: number; move: Move; view: View }; value: Frame };
  /** The rewrites numbered `from` (counted from 1) onward. Row 0 is the start term. */
  derivation: { params: { run: number; from: number; count: number }; value: DerivationRow[] };
  inspect: { params: NodeAt; value: NodeDetails };
  /** Was this node the redex of the next rewrite? */
  predict: { params: NodeAt; value: { right: boolean; reason: string } };
  /** The edit that gives the edge above a node this region. */
  annotate: { params: NodeAt & { region: Region }; value: Fix };
  /** Why the run stopped, or what repeats or grows in the history so far. */
  explain: { params: { run: number }; value: Explanation };
  /** The steps allowed at the end of a run with `by_hand`. */
  choices: { params: { run: number }; value: Choice[] };
  /** The first rewrite, within `most`, at which two watched runs differ, or 0. */
  part: { params: { run: number; other: number; most: number }; value: number };

  /** Starts a run that nobody watches, on the fast machine where that applies. */
  evaluate: { params: { job: Job }; value: { run: number } };
  advance: { params: { run: number }; value: Progress };
  /** Frees a run of either kind. */
  close: { params: { run: number }; value: null };

  check: { params: Subject & { strategy: StrategyId }; value: Report };
  prove: { params: Subject & { strategy: StrategyId; milliseconds: number }; value: Termination };
  transform: { params: Subject & { name: TransformName }; value: string };
  export: { params: Subject & { format: ExportFormat }; value: string };
  grade: { params: { exercise: Exercise; attempt: Job }; value: Grade };
}

export interface Failure {
  message: string;
  /** Those in the job's term have the file `<term>`. */
  diagnostics?: Diagnostic[];
}

export type StrategyId =
  | "on-demand"
  | "positive"
  | "nakamura-ogata"
  | "ogata-futatsugi"
  | "jit"
  | "innermost"
  | "outermost"
  | "lazy"
  | "thunk"
  | "context-sensitive"
  | "on-demand-rewriting";
export type Sharing = "none" | "variables" | "subterms";
export type Region = "positive" | "on-demand" | "lazy";
export type Relation = "plain" | "context-sensitive" | "on-demand-rewriting";
export type Stop = "done" | "rewrite-limit" | "size-limit" | "loop";

export interface StrategyInfo {
  id: StrategyId;
  title: string;
  summary: string;
  /** The paper and definition. */
  source: string;
}

export interface Source {
  text: string;
  /** What `load` and `in` can read, by name. */
  files?: Record<string, string>;
}

export interface Subject {
  source: Source;
  /** The last module if absent. */
  module?: string;
}

export interface Job extends Subject {
  term?: string;
  /** Runs this command of the file, counted from 1, in its own module and as its own kind. A `term` replaces the command's. */
  command?: number;
  strategy: StrategyId;
  norm?: boolean;
  share?: Sharing;
  /** 0 or absent: no limit. */
  max_rewrites?: number;
  /** With no limit given, `evaluate` sets its own, and stops once it can prove that the run never ends. */
  cautious?: boolean;
  /** Under `thunk`, shows the run of the transformed system. */
  transformed?: boolean;
  /** Takes the steps in `chosen`, under this relation, in place of a strategy. */
  by_hand?: Relation;
  chosen?: Step[];
}

export interface Step {
  rule: string;
  position: string;
}

/** `from` and `to` count UTF-16 units, as the editor does. `file` is absent for the main text. */
export interface Range {
  file?: string;
  from: number;
  to: number;
  line: number;
  column: number;
}

export interface Fix {
  title: string;
  edits: { range: Range; insert: string }[];
}

export interface Diagnostic {
  severity: "error" | "warning";
  range: Range;
  message: string;
  fix?: Fix;
}

export interface Outline {
  dialect: "maude" | "obj" | "cafeobj" | "ari";
  diagnostics: Diagnostic[];
  modules: ModuleOutline[];
  commands: { kind: "red" | "norm" | "rew" | "parse"; module: string; term: string; range: Range }[];
}

export interface ModuleOutline {
  name: string;
  range: Range;
  sorts: string[];
  variables: { name: string; sort: string }[];
  /** A built-in operator has no range. */
  operators: { name: string; declaration: string; range?: Range }[];
  rules: { name: string; text: string; range: Range }[];
}

/** Event 0 and rewrite 0 are the start. A move past the end lands on the end. */
export type Move =
  | { to: "event"; index: number }
  | { to: "rewrite"; index: number }
  /** The first rewrite after event `index` by one of these rules. */
  | { to: "breakpoint"; index: number; rules: string[] }
  /** Where the subterm that is under evaluation at event `index` is finished. */
  | { to: "over"; index: number };

export interface View {
  /** About how many nodes to show before folding. */
  nodes: number;
  /** Shows `s(s(0))` as 2. */
  numerals?: boolean;
  /** Ids of nodes that the user has opened or folded. */
  opened?: string[];
  folded?: string[];
}

export interface Frame {
  /** The slice ran out before the move's target; this frame has only the counts of how far the run has come. */
  pending?: boolean;
  event: number;
  rewrites: number;
  /** How much history exists so far, and whether that is all that there will be. */
  known: { events: number; rewrites: number; complete: boolean };
  /** Parents before children, siblings from the left. */
  nodes: TreeNode[];
  /** The term as text, in pieces that each belong to a node. */
  text: { text: string; node: string; region: Region }[];
  /** The node that the strategy is at. */
  focus: string;
  happened: Happening;
  /** After a move by rewrites: the demands, activations and conditions since the rewrite before. */
  leading: Happening[];
  /** The conditions being evaluated, outermost first. The tree is then the innermost one's term. */
  conditions: string[];
  /** Set at the end of the run; after a move by rewrites, also at its last rewrite. */
  outcome?: Outcome;
}

export interface TreeNode {
  /** The same in every frame for as long as the node lives. */
  id: string;
  /** An index into `nodes`, or -1. */
  parent: number;
  label: string;
  position: string;
  region: Region;
  /** What the edge from the parent says by itself. */
  edge: Region;
  /** The strategy's own note, such as `(1)|(0)`. */
  state?: string;
  overlined?: boolean;
  /** It heads equations or is built in. */
  defined?: boolean;
  /** It is a copy, which the last rewrite made, of the node with this id. */
  copy_of?: string;
  shared?: boolean;
  /** This leaf stands for the shared node with this id, which is drawn elsewhere. */
  same_as?: string;
  /** How many nodes are folded away: below it, or for a `chain`, between its parent and its child. */
  hidden?: number;
  chain?: boolean;
}

export interface Happening {
  kind:
    | "start"
    | "enter"
    | "note"
    | "clash"
    | "demand"
    | "activate"
    | "rewrite"
    | "regroup"
    | "condition"
    | "sort"
    | "return"
    | "stop";
  narration: string;
  node?: string;
  /** The demanded, activated or clashing node. */
  target?: string;
  rule?: string;
  rule_range?: Range;
  /** The nodes of the term before a rewrite that its left side matched. */
  matched?: string[];
  bindings?: { variable: string; node: string; term: string }[];
}

export interface Outcome {
  term: string;
  /** Cut short with … if it is very long. */
  result: string;
  sort: string;
  rewrites: number;
  stop: Stop;
  /** Which limit, or what loops. */
  reason?: string;
  /** Set where a cautious run of a CafeOBJ program had to start over with sharing. */
  share?: Sharing;
}

export interface Progress {
  pending?: boolean;
  rewrites: number;
  outcome?: Outcome;
}

export interface DerivationRow extends Step {
  rewrite: number;
  event: number;
  /** The term after the rewrite. */
  term: string;
  /** What the rewrite put in the redex's place, in brief. */
  contractum: string;
  /** How many conditions deep it happened. */
  depth: number;
}

export interface NodeAt {
  run: number;
  event: number;
  node: string;
}

export interface NodeDetails {
  term: string;
  position: string;
  sort: string;
  region: Region;
  annotation: string;
  state: string;
  /** For a call: what each rule makes of it. */
  rules: { rule: string; text: string; demands: string[]; verdict: string }[];
}

export interface Explanation {
  summary: string;
  findings: { message: string; node?: string; fix?: Fix; norm?: boolean }[];
}

export interface Choice extends Step {
  node: string;
  text: string;
}

export type TransformName =
  | "annotate-eager"
  | "annotate-canonical"
  | "annotate-on-demand"
  | "annotate-jit"
  | "remove-demand"
  | "zantema"
  | "preliminary"
  | "thunkify";
export type ExportFormat = "ari" | "maude" | "cafeobj";

export interface Report {
  module: string;
  left_linear: boolean;
  constructor_system: boolean;
  canonical: boolean;
  guarantee: "normal-form" | "head-normal-form" | "none";
  /** What follows for the strategy, in one sentence. */
  sentence: string;
  conditions: {
    id: string;
    title: string;
    holds: boolean;
    findings: { message: string; range?: Range; fix?: Fix }[];
  }[];
  replacement_map: { operator: string; canonical: number[]; annotation: string; covered: boolean }[];
}

export interface Termination {
  termination: "proved" | "loops" | "unknown";
  summary: string;
  /** Each step has prose, then rules, pairs or interpretations a line each. */
  proof: { title: string; text: string; lines: string[] }[];
  /** A start term whose run never ends, and how many rewrites show it. */
  loop?: { term: string; rewrites: number };
}

export interface Exercise {
  start: Job;
  /** What the learner may change. */
  may_change: ("annotations" | "equations" | "term" | "strategy" | "options")[];
  /** The run must end, and meet each of these that is given. */
  result?: string;
  most_rewrites?: number;
  /** How many operators' annotations may differ from the start. */
  most_changes?: number;
}

export interface Grade {
  passed: boolean;
  message: string;
}
