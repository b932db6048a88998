// Sentences, counts and names, as the page writes them.

/** Code of up to this many characters is kept on one line. */
const SHORT_CODE = 20;

/** Splits prose into its plain stretches and its pieces of code, which stand between backticks. */
export function splitAtCode(prose: string): { text: string; isCode: boolean }[] {
  // Splitting at a pattern with a group leaves the pieces of code at the odd places.
  return prose.split(/`([^`]+)`/).map((text, index) => ({ text, isCode: index % 2 === 1 }));
}

/** Prose from the engine or an author, in which code stands between backticks. It is never markup. */
export function Prose({ text }: { text: string }) {
  return (
    <>{splitAtCode(text).map((part, index) => (part.isCode ? <Code key={index} text={part.text} /> : part.text))}</>
  );
}

function Code({ text }: { text: string }) {
  return <code class={text.length <= SHORT_CODE ? "short" : undefined}>{text}</code>;
}

/** `toLocaleString` would make a formatter at each call. */
const COUNTS = new Intl.NumberFormat("en");

export const formatCount = (count: number) => COUNTS.format(count);

export const counted = (count: number, noun: string) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Cuts a text to `most` UTF-16 units, or one fewer where that would split a surrogate pair. */
export function brief(text: string, most: number): string {
  if (text.length <= most) return text;
  const start = text.slice(0, most).replace(/[\uD800-\uDBFF]$/, "");
  return `${start}…`;
}

/** A position such as `1.2.1`, or only its depth if it has more than `most` characters. */
export function briefPosition(position: string, most: number): string {
  return position.length > most ? `depth ${position.split(".").length}` : position;
}

/** Makes a sentence of one of the engine's messages, which may be a bare clause. */
export const sentence = (text: string) =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

const STEPS_WITHOUT_A_RULE = new Map([
  ["built-in", "Built-in step"],
  ["memo", "Remembered result"],
]);

/** A rule's number is a word of the sentence, and its label is code. */
export const ruleName = (rule: string) =>
  STEPS_WITHOUT_A_RULE.get(rule) ?? (/^\d+$/.test(rule) ? `Rule ${rule}` : `Rule \`${rule}\``);
