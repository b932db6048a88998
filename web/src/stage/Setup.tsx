import type { StrategyId } from "../engine/protocol";
import { strategies, strategyInfo } from "../engine/strategies";
import { RELATIONS, RULES } from "../map/relations";
import { isAboutTerm, isWholeCommand } from "../session/commands";
import type { Session } from "../session/session";
import { Select } from "../ui/controls";
import { brief, counted } from "../ui/Prose";
import { useId } from "../ui/useId";
import { Options } from "./Options";

/** The entry of the Command list that stands for none of the commands. */
const OWN_TERM = "term";
const LONGEST_COMMAND = 60;
/** A browser stalls on a much longer line in a text box. Such a term runs, but is not shown there. */
const LONGEST_EDITED = 50_000;

/** The row above the tree, which says what to run and how. */
export function Setup({ session }: { session: Session }) {
  const { strategy, by_hand } = session.job.value;
  return (
    <div class="setup">
      <Commands session={session} />
      <TermBox session={session} />
      {by_hand && (
        <Select
          label="Allow"
          value={by_hand}
          options={RELATIONS}
          onChange={(relation) => session.update({ by_hand: relation })}
        />
      )}
      {(!by_hand || by_hand === RULES) && (
        <StrategySelect label="Strategy" value={strategy} onChange={(id) => session.update({ strategy: id })} />
      )}
      <Options session={session} />
    </div>
  );
}

export function StrategySelect(props: { label: string; value: StrategyId; onChange(id: StrategyId): void }) {
  const known = strategies.value.map(({ id, title }) => [id, title] as const);
  const options = known.length > 0 ? known : [[props.value, props.value] as const];
  return <Select {...props} options={options} title={strategyInfo(props.value)?.summary} />;
}

function TermBox({ session }: { session: Session }) {
  const id = useId();
  const term = session.term.value;
  const huge = term.length > LONGEST_EDITED;
  const failure = session.player.failure.value;
  const wrong = failure !== undefined && isAboutTerm(failure);
  // A term is usually reduced. Any other command that it is run by is named, unless the box has a command of its own.
  const command = session.command.value;
  const showsKind = command !== undefined && command.kind !== "red" && !isWholeCommand(term);
  const goOnToStep = ({ key, target }: KeyboardEvent) => {
    if (key !== "Enter" || !(target instanceof Element)) return;
    target.closest(".stage")?.querySelector<HTMLElement>(".transport .primary")?.focus();
  };
  const followIfEmptied = () => {
    const { term, command } = session.job.value;
    if (term?.trim() === "") session.watchCommand(command);
  };
  return (
    <div class="labelled term-box">
      <label for={id}>Term</label>
      {showsKind && (
        <code class="badge" title={`The term is run by the command ${command.text}`}>
          {command.kind}
        </code>
      )}
      <input
        id={id}
        class="field code"
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={wrong}
        title="A term, or a whole command such as rew [3] t ."
        value={huge ? "" : term.replace(/\s*\n\s*/g, " ")}
        placeholder={
          huge ? `${counted(term.length, "character")}: ${brief(term, LONGEST_COMMAND)}` : "A term or a command"
        }
        onInput={(event) => session.typeTerm(event.currentTarget.value)}
        onKeyUp={goOnToStep}
        onBlur={followIfEmptied}
      />
    </div>
  );
}

function Commands({ session }: { session: Session }) {
  const commands = session.reading.value?.overview.commands ?? [];
  if (commands.length < 2) return null;
  const options = commands.map(({ text, range }, index): [string, string] => [
    String(index + 1),
    `Line ${range.line}: ${brief(text, LONGEST_COMMAND)}`,
  ]);
  const ownTerm = session.job.value.term !== undefined;
  if (ownTerm) options.push([OWN_TERM, "What is in the Term box"]);
  const chosen = ownTerm ? OWN_TERM : String(session.runnable.value.command);
  const choose = (number: string) => session.watchCommand(Number(number));
  return (
    <div class="commands">
      <Select label="Command" value={chosen} options={options} onChange={choose} />
    </div>
  );
}
