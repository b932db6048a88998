import { useState } from "preact/hooks";
import { Listing } from "../editor/Program";
import { sideEngine } from "../engine/client";
import type { ExportFormat, StrategyId, Subject, TransformName } from "../engine/protocol";
import { download, EXTENSIONS } from "../keep/files";
import type { Snapshot } from "../keep/snapshot";
import type { Session } from "../session/session";
import { CopyButton } from "../ui/CopyButton";
import { Button } from "../ui/controls";
import { Dialog } from "../ui/overlays";
import { useAnswer } from "../ui/useAnswer";
import { Answered } from "./analysis";

interface Conversion {
  title: string;
  summary: string;
  ask(subject: Subject): Promise<string>;
  /** The strategy that the new module is meant for. */
  strategy: StrategyId;
  /** That of a file for another tool. Without one, the new module is in the program's own dialect. */
  extension?: string;
}

function transformation(name: TransformName, strategy: StrategyId, title: string, summary: string): Conversion {
  return { title, summary, strategy, ask: (subject) => sideEngine.call("transform", { ...subject, name }) };
}

function exported(format: ExportFormat, title: string, summary: string): Conversion {
  const ask = (subject: Subject) => sideEngine.call("export", { ...subject, format });
  return { title, summary, ask, strategy: "on-demand", extension: EXTENSIONS[format] };
}

const GROUPS: Record<string, Conversion[]> = {
  "Write the annotations": [
    transformation("annotate-eager", "on-demand", "Eager", "Every argument first, then the rules."),
    transformation("annotate-canonical", "on-demand", "Canonical", "Only the arguments that some rule looks into."),
    transformation("annotate-on-demand", "on-demand", "On demand", "Arguments wait until a rule needs them."),
    transformation("annotate-jit", "jit", "Just in time", "Each rule as soon as its arguments are ready."),
  ],
  "Rewrite the module": [
    transformation("remove-demand", "positive", "Remove negative indices", "Extra rules make the demands instead."),
    transformation("zantema", "innermost", "Zantema", "A plain system whose termination carries over."),
    transformation("preliminary", "lazy", "Preliminary", "Flattens the patterns under lazy arguments."),
    transformation("thunkify", "innermost", "Thunkify", "Laziness by thunks, for an eager evaluator."),
  ],
  "Export for another tool": [
    exported("maude", "Maude", "With the negative indices removed."),
    exported("cafeobj", "CafeOBJ", "With the negative indices kept."),
    exported("ari", "ARI", "For termination provers, such as AProVE."),
    exported("trs", "TRS", "The same system, in the older format with (VAR …) and (RULES …)."),
  ],
};

interface TransformProps {
  session: Session;
  onOpen(snapshot: Snapshot): void;
}

export function Transform(props: TransformProps) {
  const [chosen, choose] = useState<Conversion>();
  return (
    <>
      {Object.entries(GROUPS).map(([heading, conversions]) => (
        <div key={heading} class="entries">
          <h3 class="heading">{heading}</h3>
          {conversions.map((conversion) => (
            <button key={conversion.title} type="button" class="entry" onClick={() => choose(conversion)}>
              <strong>{conversion.title}</strong> <span class="hint">{conversion.summary}</span>
            </button>
          ))}
        </div>
      ))}
      {chosen && <SideBySide {...props} conversion={chosen} onClose={() => choose(undefined)} />}
    </>
  );
}

/** The dialog with the user's program and the new module side by side. */
function SideBySide({
  session,
  conversion,
  onOpen,
  onClose,
}: TransformProps & { conversion: Conversion; onClose(): void }) {
  const subject = session.subject.value;
  const { title, summary, strategy } = conversion;
  const dialect = session.reading.value?.overview.dialect ?? "obj";
  const extension = conversion.extension ?? EXTENSIONS[dialect];
  // In another tool's language every line would be marked as new.
  const original = conversion.extension ? undefined : subject.source.text;
  const answer = useAnswer(() => conversion.ask(subject), [conversion, subject]);
  const text = answer.value;
  const open = (text: string) => {
    onClose();
    onOpen({ job: { source: { text }, term: session.term.value, strategy } });
  };
  return (
    <Dialog title={title} wide onClose={onClose}>
      <p class="hint">{summary}</p>
      <div class="beside">
        <h3 class="heading">Your program</h3>
        <Listing text={subject.source.text} label="Your program" />
        <h3 class="heading">The new module</h3>
        <Answered answer={answer}>
          {(text) => <Listing text={text} label="The new module" original={original} />}
        </Answered>
      </div>
      {text && (
        <div class="row end">
          <CopyButton text={text} />
          <Button onClick={() => download(`module${extension}`, text)}>Download</Button>
          <Button look="primary" onClick={() => open(text)}>
            Open it
          </Button>
        </div>
      )}
    </Dialog>
  );
}
