/** Code of up to so many characters is kept on one line. */
const SHORT_CODE = 20;

/** Prose from the engine or an author, in which code stands between backticks. It is never markup. */
export function Prose({ text }: { text: string }) {
  // Splitting at a pattern with a group leaves the pieces of code at the odd places.
  const parts = text.split(/`([^`]+)`/);
  return <>{parts.map((part, index) => (index % 2 === 1 ? <Code key={index} text={part} /> : part))}</>;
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
