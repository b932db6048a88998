// A link's fragment is `#v1=`, then the snapshot as JSON, deflated (zlib, so with a checksum), in base64url.
import * as v from "valibot";
import { FORMAT, type Snapshot, snapshotSchema } from "./snapshot";

export const MOST_UNPACKED_BYTES = 8 << 20;
/** Deflate expands at most about a thousandfold, so this bounds what one piece unpacks to. */
const PIECE_BYTES = 1024;
const LIMIT = `${MOST_UNPACKED_BYTES >> 20} MB`;
const DAMAGED = "This link is cut off or damaged. Ask for it again, and copy all of it.";

export class LinkError extends Error {}

export const isLink = (fragment: string) => /^#v\d/.test(fragment);

export async function packLink(snapshot: Snapshot): Promise<string> {
  const json = new Blob([JSON.stringify(snapshot)]);
  if (json.size > MOST_UNPACKED_BYTES)
    throw new LinkError(`A link holds at most ${LIMIT}. Download the program instead.`);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `#v${FORMAT}=${toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Fails with a LinkError, and in no other way. */
export async function unpackLink(fragment: string): Promise<Snapshot> {
  const [, version, data] = /^#v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > FORMAT) throw new LinkError("This link was made by a newer Lazuli. Reload the page to update.");
  if (Number(version) !== FORMAT || !data) throw new LinkError(DAMAGED);
  try {
    const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
    return v.parse(snapshotSchema, JSON.parse(await inflate(packed)));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES));
  }
  return btoa(binary);
}

async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= packed.length) return controller.close();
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
    return await new Response(pieces.pipeThrough(new DecompressionStream("deflate")).pipeThrough(meter)).text();
  } catch (error) {
    throw size > MOST_UNPACKED_BYTES ? new LinkError(`This link unpacks to more than the limit of ${LIMIT}.`) : error;
  }
}
