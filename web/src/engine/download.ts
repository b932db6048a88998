// Fetches the engine and unpacks it as it arrives. build/pack.go packs it with xz, with gzip, or in a quick
// build not at all, and the first byte tells which.
import { XzReadableStream } from "xz-decompress";

type Bytes = Uint8Array<ArrayBuffer>;

const FIRST_OF_XZ = 0xfd;
const FIRST_OF_GZIP = 0x1f;
const FIRST_OF_WEBASSEMBLY = 0x00;

/** `report` is given the count of the bytes received so far. */
export async function downloadModule(address: URL, report: (bytes: number) => void): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (response.status === 404) throw new Error("the site no longer has this page's engine, so reload the page");
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  const { value: first } = await reader.read();
  const received = counted(first, reader, report);
  const module = await new Response(unpacked(received, first?.[0])).arrayBuffer();
  return WebAssembly.compile(module);
}

/** A stream of the chunk that has been read already, and then the rest. */
function counted(
  first: Bytes | undefined,
  rest: ReadableStreamDefaultReader<Bytes>,
  report: (bytes: number) => void,
): ReadableStream<Bytes> {
  let bytes = 0;
  const pass = (controller: ReadableStreamDefaultController<Bytes>, chunk: Bytes | undefined) => {
    if (!chunk) return controller.close();
    bytes += chunk.length;
    report(bytes);
    controller.enqueue(chunk);
  };
  return new ReadableStream<Bytes>({
    start: (controller) => pass(controller, first),
    async pull(controller) {
      const { value } = await rest.read();
      pass(controller, value);
    },
  });
}

function unpacked(packed: ReadableStream<Bytes>, firstByte: number | undefined): ReadableStream<Uint8Array> {
  switch (firstByte) {
    case FIRST_OF_XZ:
      return new XzReadableStream(packed);
    case FIRST_OF_GZIP:
      return packed.pipeThrough(new DecompressionStream("gzip"));
    case FIRST_OF_WEBASSEMBLY:
      return packed;
    default:
      throw new Error("the server sent something else in its place");
  }
}
