// A link's fragment is `#v1=`, then the snapshot as JSON, deflated (zlib, so with a checksum), in base64url.
import * as v from "valibot";
import { markNumbering } from "./numbering";
import { FORMAT, type Snapshot, snapshotSchema } from "./snapshot";

const MOST_UNPACKED_BYTES = 8 << 20;
/** Deflate expands at most about a thousandfold, so this bounds what one piece unpacks to. */
const PIECE_BYTES = 1024;
/** A call takes only so many arguments, so bytes are made into characters in batches. */
const BATCH_BYTES = 1024;
const LIMIT = `${MOST_UNPACKED_BYTES >> 20} MB`;
const DAMAGED = "This link is cut off or damaged. Ask for it again, and copy all of it.";
const NEWER = "This link was made by a newer Lazuli. Reload the page to update.";

export class LinkError extends Error {}

export const isLink = (fragment: string) => /^#v\d/.test(fragment);

export async function packLink(snapshot: Snapshot): Promise<string> {
  const json = new Blob([JSON.stringify(markNumbering(snapshot))]);
  if (json.size > MOST_UNPACKED_BYTES) {
    throw new LinkError(`A link holds at most ${LIMIT}. Download the program instead.`);
  }
  const deflated = json.stream().pipeThrough(new CompressionStream("deflate"));
  const packed = new Uint8Array(await new Response(deflated).arrayBuffer());
  return `#v${FORMAT}=${toBase64Url(packed)}`;
}

/** Fails with a LinkError, and in no other way. */
export async function unpackLink(fragment: string): Promise<Snapshot> {
  const [, version, data] = /^#v(\d+)=(.*)$/s.exec(undoMailing(fragment)) ?? [];
  if (Number(version) > FORMAT) throw new LinkError(NEWER);
  if (Number(version) !== FORMAT || !data) throw new LinkError(DAMAGED);
  try {
    const json = await inflate(fromBase64Url(data));
    return v.parse(snapshotSchema, JSON.parse(json));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}

/**
 * Undoes what mail and chat programs do to an address. They escape its characters, perhaps twice, break
 * its line, and take in the punctuation that follows it: `#v1%3DeJx…w).` becomes `#v1=eJx…w`.
 */
function undoMailing(fragment: string): string {
  const unescaped = fragment.replace(/%(?:25)*([0-9a-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
  const joined = unescaped.replace(/\s/g, "");
  const lastOfData = joined.split("").findLastIndex((char) => /[\w-]/.test(char));
  return joined.slice(0, lastOfData + 1);
}

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += BATCH_BYTES) {
    binary += String.fromCharCode(...bytes.subarray(at, at + BATCH_BYTES));
  }
  return btoa(binary);
}

function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (char) => char.charCodeAt(0));
}

/** Unpacks piece by piece, so that a small link cannot fill the memory before it is found too large. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= packed.length) {
        controller.close();
        return;
      }
      controller.enqueue(packed.subarray(at, at + PIECE_BYTES));
      at += PIECE_BYTES;
    },
  });
  let size = 0;
  const meter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_UNPACKED_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    const inflated = pieces.pipeThrough(new DecompressionStream("deflate")).pipeThrough(meter);
    return await new Response(inflated).text();
  } catch (error) {
    throw size > MOST_UNPACKED_BYTES ? new LinkError(`This link unpacks to more than the limit of ${LIMIT}.`) : error;
  }
}
