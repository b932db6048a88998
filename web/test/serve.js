// Serves the built site at the given address, as a plain static host would.
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";

const { port, pathname } = new URL(process.argv[2]);
const files = sirv(join(import.meta.dirname, "../../dist"), { dev: true, etag: true });

createServer((request, response) => {
  if (!request.url.startsWith(pathname)) {
    response.writeHead(404).end();
    return;
  }
  request.url = request.url.slice(pathname.length - 1);
  files(request, response);
}).listen(Number(port), "localhost");
