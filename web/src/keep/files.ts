import { engine } from "../engine/client";
import { toBase64 } from "./link";
import { type Snapshot, withPlainBreaks } from "./snapshot";

const MOST_FILE_BYTES = 16 << 20;

export const EXTENSIONS = { maude: ".maude", obj: ".obj", cafeobj: ".cafe", ari: ".ari" };

async function readText(file: File): Promise<string> {
  if (file.size > MOST_FILE_BYTES)
    throw new Error(`${file.name} is larger than the limit of ${MOST_FILE_BYTES >> 20} MB.`);
  const bytes = toBase64(new Uint8Array(await file.arrayBuffer()));
  const text = await engine.call("decode", { bytes }).catch((error: Error) => {
    throw new Error(`${file.name}: ${error.message}`);
  });
  return withPlainBreaks(text);
}

const stem = (path: string) => path.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "");

/** The stems of the files that a text asks for. */
function loadedBy(text: string): string[] {
  return [...text.matchAll(/^[ \t]*(?:load|sload|in|input)[ \t]+"?([^\s"]+)/gm)].map((match) => stem(match[1] ?? ""));
}

/** Reads files as one program, whose main text is the first that no other loads. */
export async function readFiles(files: File[]): Promise<Snapshot> {
  const texts = await Promise.all(files.map(async (file) => [file.name, await readText(file)] as const));
  const loaded = texts.flatMap(([, text]) => loadedBy(text));
  const [name, text] = texts.find(([name]) => !loaded.includes(stem(name))) ?? texts[0] ?? ["", ""];
  const others = texts.filter(([other]) => other !== name);
  return { name, job: { source: { text, files: Object.fromEntries(others) }, strategy: "on-demand" } };
}

/** Whether a text asks for the file of this name. */
export const loads = (text: string, name: string) => loadedBy(text).includes(stem(name));

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
