// Files of the user's own: reading them into a document, and handing them back.
import { STARTER } from "../app/starter";
import { engine } from "../engine/client";
import { mainFiles } from "../session/loading";
import { toBase64 } from "./link";
import { type Snapshot, withPlainBreaks } from "./snapshot";

const MOST_FILE_BYTES = 16 << 20;
/** The browser has this long to begin a download, before its address is given up. */
const DOWNLOAD_MS = 60_000;

export const EXTENSIONS = { maude: ".maude", obj: ".obj", cafeobj: ".cafe", ari: ".ari", trs: ".trs" };

async function readText(file: File): Promise<string> {
  if (file.size > MOST_FILE_BYTES) {
    throw new Error(`${file.name} is larger than the limit of ${MOST_FILE_BYTES >> 20} MB.`);
  }
  const buffer = await file.arrayBuffer();
  // The engine finds out the encoding, as it does for the command line.
  const bytes = toBase64(new Uint8Array(buffer));
  const text = await engine.call("decode", { bytes }).catch((error: Error) => {
    throw new Error(`${file.name}: ${error.message}`);
  });
  return withPlainBreaks(text);
}

/** Reads files as one document. Its main text is the first that no other loads, and the rest get tabs. */
export async function readFiles(files: File[]): Promise<Snapshot> {
  const texts: Record<string, string> = {};
  for (const file of files) texts[file.name] = await readText(file);
  const name = mainFiles(texts)[0] ?? files[0]?.name ?? "";
  const { [name]: text = "", ...others } = texts;
  return { name, job: { source: { text, files: others }, strategy: STARTER.job.strategy } };
}

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), DOWNLOAD_MS);
}
