import type { ComponentChildren } from "preact";
import { useId } from "./useId";

interface ButtonProps {
  /** Further classes, such as `primary`, `quiet` and `small`. */
  look?: string;
  title?: string;
  /** The keys that do the same, with spaces between them. */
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

interface CheckboxProps {
  checked?: boolean;
  /** The key that does the same. */
  shortcut?: string;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}

export function Checkbox(props: CheckboxProps) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={props.checked ?? false}
        aria-keyshortcuts={props.shortcut}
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

interface TextProps {
  label: string;
  rows: number;
  value: string;
  /** Without this, the text is there to be copied from. */
  onInput?(text: string): void;
}

export function TextField({ label, rows, value, onInput }: TextProps) {
  const selectToCopy = (field: HTMLTextAreaElement) => {
    if (!onInput) field.select();
  };
  return (
    <label class="text-field">
      {label}
      <textarea
        class={onInput ? "field" : "field code"}
        rows={rows}
        value={value}
        readOnly={!onInput}
        onInput={(event) => onInput?.(event.currentTarget.value)}
        onFocus={(event) => selectToCopy(event.currentTarget)}
      />
    </label>
  );
}
