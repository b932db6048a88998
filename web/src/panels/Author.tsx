import "./author.css";
import { useState } from "preact/hooks";
import { asEngineError } from "../engine/client";
import type { Changeable, ExerciseCase } from "../engine/protocol";
import { BLANK, isStored, publish, type Writing, write, writing } from "../example/writing";
import type { Session } from "../session/session";
import { CopyButton } from "../ui/CopyButton";
import { Button, Checkbox, NumberField, TextField } from "../ui/controls";
import { Verdict } from "./analysis";

const ASPECTS: Changeable[] = ["annotations", "equations", "term", "strategy", "options"];

/** The form in which a teacher turns the playground into an exercise. */
export function Author({ session }: { session: Session }) {
  const { start, task, hint, may_change, result = "", cases = [], most_rewrites, most_changes } = writing.value;
  const [made, setMade] = useState<{ link?: string; fault?: string }>({});
  // What the form held when it was cleared, which can be brought back until the next change.
  const [cleared, setCleared] = useState<Writing>();

  function change(patch: Partial<Writing>): void {
    write({ ...writing.value, ...patch });
    setMade({});
    setCleared(undefined);
  }

  function allow(aspect: Changeable, allowed: boolean): void {
    const isAllowed = (other: Changeable) => (other === aspect ? allowed : may_change.includes(other));
    change({ may_change: ASPECTS.filter(isAllowed) });
  }

  function clear(): void {
    setCleared(writing.value);
    write(BLANK);
    setMade({});
  }

  async function makeLink(): Promise<void> {
    try {
      const link = await publish(session.runnable.value);
      setMade({ link });
    } catch (error) {
      setMade({ fault: asEngineError(error).message });
    }
  }

  return (
    <>
      {!isStored.value && <p class="callout bad">This browser cannot store the exercise, so a reload would lose it.</p>}
      <h3 class="heading">1. The starting point</h3>
      <p class="hint">Set up the program, the term and the strategy as the learner will find them.</p>
      <Button onClick={() => change({ start: session.runnable.value })}>
        {start ? "✓ Set. Start from here instead" : "Start from here"}
      </Button>
      <h3 class="heading">2. The task</h3>
      <TextField label="Task" rows={3} value={task} onInput={(task) => change({ task })} />
      <TextField label="Hint" rows={2} value={hint} onInput={(hint) => change({ hint })} />
      <fieldset class="row">
        <legend class="hint">The learner may change</legend>
        {ASPECTS.map((aspect) => (
          <Checkbox key={aspect} checked={may_change.includes(aspect)} onChange={(allowed) => allow(aspect, allowed)}>
            {aspect}
          </Checkbox>
        ))}
      </fieldset>
      <TextField label="The run must end with" rows={1} value={result} onInput={(result) => change({ result })} />
      <Cases cases={cases} onChange={(cases) => change({ cases })} />
      {may_change.includes("equations") && cases.length === 0 && (
        <p class="hint">With only one term, an equation that simply gives its result will pass. Add a few more.</p>
      )}
      <NumberField
        label="Rewrites allowed"
        placeholder="Any"
        value={most_rewrites}
        onChange={(most_rewrites) => change({ most_rewrites })}
      />
      <NumberField
        label="Annotations to change"
        placeholder="Any"
        value={most_changes}
        onChange={(most_changes) => change({ most_changes })}
      />
      <h3 class="heading">3. Your solution</h3>
      <p class="hint">Now solve it, here in the playground. The link holds your solution too.</p>
      <Button look="primary" onClick={makeLink}>
        Check it and make the link
      </Button>
      {made.fault && <Verdict tone="bad" title="Not ready" text={made.fault} />}
      {made.link && <TextField label="The exercise’s link" rows={3} value={made.link} />}
      {made.link && <CopyButton text={made.link} />}
      <Button look="quiet small" onClick={cleared ? () => change(cleared) : clear}>
        {cleared ? "Bring the exercise back" : "Clear the form"}
      </Button>
    </>
  );
}

/** The further terms of the exercise, each with its result. */
function Cases({ cases, onChange }: { cases: ExerciseCase[]; onChange(cases: ExerciseCase[]): void }) {
  const edit = (index: number, patch: Partial<ExerciseCase>) =>
    onChange(cases.map((given, i) => (i === index ? { ...given, ...patch } : given)));
  const remove = (index: number) => onChange(cases.filter((_, i) => i !== index));
  return (
    <>
      {cases.map(({ term, result }, index) => (
        <fieldset key={index} class="case">
          <legend class="hint">Case {index + 1}</legend>
          <TextField label="Run this too" rows={1} value={term} onInput={(term) => edit(index, { term })} />
          <TextField label="It must give" rows={1} value={result} onInput={(result) => edit(index, { result })} />
          <Button look="quiet small" onClick={() => remove(index)}>
            Remove
          </Button>
        </fieldset>
      ))}
      {cases.length > 0 && <p class="hint">Where you give no result, it is taken from your solution.</p>}
      <Button look="small" onClick={() => onChange([...cases, { term: "", result: "" }])}>
        Add another term
      </Button>
    </>
  );
}
