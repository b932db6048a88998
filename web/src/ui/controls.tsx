import type { ComponentChildren } from "preact";
import { useId } from "./useId";

interface ButtonProps {
  /** Any of `primary`, `quiet` and `small`. */
  look?: string;
  title?: string;
  /** The key that does the same. */
  shortcut?: string;
  pressed?: boolean;
  expanded?: boolean;
  disabled?: boolean;
  onClick(): void;
  children: ComponentChildren;
}

export function Button({ look = "", shortcut, pressed, expanded, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${look}`}
      aria-keyshortcuts={shortcut}
      aria-pressed={pressed}
      aria-expanded={expanded}
      {...rest}
    />
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  value?: T;
  /** Each value with its title. */
  options: readonly (readonly [T, string])[];
  onChange(value: T): void;
}

export function Select<T extends string>({
  label,
  value,
  options,
  title,
  onChange,
}: ChoiceProps<T> & { title?: string }) {
  const id = useId();
  return (
    <div class="labelled">
      <label for={id}>{label}</label>
      <select
        id={id}
        class="field"
        title={title}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value as T)}
      >
        {options.map(([option, title]) => (
          <option key={option} value={option}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Segments<T extends string>({ label, value, options, onChange }: ChoiceProps<T>) {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([option, title]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {title}
        </button>
      ))}
    </fieldset>
  );
}

export function Checkbox(props: { checked?: boolean; onChange(checked: boolean): void; children: ComponentChildren }) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={props.checked ?? false}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      <span>{props.children}</span>
    </label>
  );
}

interface NumberProps {
  label: string;
  placeholder: string;
  value?: number;
  onChange(value?: number): void;
}

/** A count, or nothing. */
export function NumberField({ label, placeholder, value, onChange }: NumberProps) {
  const id = useId();
  const read = (field: HTMLInputElement) => {
    if (field.reportValidity()) onChange(field.value === "" ? undefined : field.valueAsNumber);
  };
  return (
    <div class="labelled">
      <label for={id}>{label}</label>
      <input
        id={id}
        class="field"
        type="number"
        min={0}
        max={2 ** 31 - 1}
        placeholder={placeholder}
        value={value ?? ""}
        onInput={(event) => read(event.currentTarget)}
      />
    </div>
  );
}

/** Without `onInput` it is there to be copied from. */
export function TextField({
  label,
  rows,
  value,
  onInput,
}: {
  label: string;
  rows: number;
  value: string;
  onInput?(text: string): void;
}) {
  return (
    <label class="text-field">
      {label}
      <textarea
        class={onInput ? "field" : "field code"}
        rows={rows}
        value={value}
        readOnly={!onInput}
        onInput={(event) => onInput?.(event.currentTarget.value)}
        onFocus={(event) => onInput || event.currentTarget.select()}
      />
    </label>
  );
}
