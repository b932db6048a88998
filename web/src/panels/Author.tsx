import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { asEngineError, sideEngine } from "../engine/client";
import type { Exercise } from "../engine/protocol";
import type { Assignment } from "../example/example";
import { packLink } from "../keep/link";
import type { Session } from "../session/session";
import { siteAddress } from "../site";
import { CopyButton } from "../ui/CopyButton";
import { Button, Checkbox, NumberField, TextField } from "../ui/controls";
import { Verdict } from "./analysis";

const ASPECTS: Exercise["may_change"] = ["annotations", "equations", "term", "strategy", "options"];

type Form = Omit<Assignment, "start" | "solution"> & Partial<Pick<Assignment, "start">>;

/** It outlives the panel, so that closing that loses nothing. */
const form = signal<Form>({ task: "", hint: "", may_change: ["annotations"] });

/** Gives the link, or fails with what is wrong with the exercise. */
async function publish({ start, ...rest }: Form, session: Session): Promise<string> {
  if (!start) throw new Error("Set the starting point first.");
  if (!rest.task.trim()) throw new Error("Write the task first.");
  const exercise: Assignment = { ...rest, start, solution: session.runnable.value };
  const solved = await sideEngine.call("grade", { exercise, attempt: exercise.solution });
  const unsolved = await sideEngine.call("grade", { exercise, attempt: start });
  if (unsolved.passed) throw new Error("The starting point already passes. Ask for more, or start elsewhere.");
  if (!solved.passed) throw new Error(`Your solution does not pass. ${solved.message}`);
  return siteAddress("index.html") + (await packLink({ job: start, exercise }));
}

export function Author({ session }: { session: Session }) {
  const { start, task, hint, may_change, result = "", most_rewrites, most_changes } = form.value;
  const [made, setMade] = useState<{ link?: string; fault?: string }>({});
  const change = (patch: Partial<Form>) => {
    form.value = { ...form.value, ...patch };
    setMade({});
  };
  const allow = (aspect: (typeof ASPECTS)[number], on: boolean) =>
    change({ may_change: ASPECTS.filter((other) => (other === aspect ? on : may_change.includes(other))) });
  const make = async () => {
    try {
      setMade({ link: await publish(form.value, session) });
    } catch (error) {
      setMade({ fault: asEngineError(error).message });
    }
  };
  return (
    <>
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
          <Checkbox key={aspect} checked={may_change.includes(aspect)} onChange={(on) => allow(aspect, on)}>
            {aspect}
          </Checkbox>
        ))}
      </fieldset>
      <TextField label="The run must end with" rows={1} value={result} onInput={(result) => change({ result })} />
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
      <Button look="primary" onClick={make}>
        Check it and make the link
      </Button>
      {made.fault && <Verdict tone="bad" title="Not ready" text={made.fault} />}
      {made.link && <TextField label="The exercise’s link" rows={3} value={made.link} />}
      {made.link && <CopyButton text={made.link} />}
    </>
  );
}
