// A web host for one test, which can behave as the hosts that people have do, and can be given a new release.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, relative } from "node:path";

export type Files = Map<string, Buffer | string>;

export const DIST = join(import.meta.dirname, "../../dist");

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export const isEngine = (path: string) => path.endsWith(".wasm.bin");

export function builtSite(): Files {
  const entries = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(DIST, path), readFileSync(path)]));
}

/** The site as a later build would make it: a tutorial is corrected, and every script has another name. */
export function correctedSite(): Files {
  const files = builtSite();
  const release = /name="release" content="(\w+)"/.exec(String(files.get("index.html")))?.[1] ?? "";
  const renamed = (text: string) => text.replace(/(-(?:[0-9a-f]{12}|[0-9A-Z]{8}))\.(js|css)\b/g, "$1next.$2");
  const corrected = (text: string) =>
    renamed(text).replaceAll(release, "0123456789ab").replace("<h1>A first tour", "<h1>A corrected tour");
  const isText = (path: string) => /\.(html|js)$/.test(path);
  return new Map([...files].map(([path, file]) => [renamed(path), isText(path) ? corrected(String(file)) : file]));
}

/** It compresses nothing, and serves the same site below every folder: /a/index.html and /b/index.html. */
export class Host {
  files = builtSite();
  headers: Record<string, string> = {};
  /** Redirects learn/tour.html to learn/tour. */
  stripsHtml = false;
  /** Drops every connection, which unlike a browser's offline switch also reaches a service worker. */
  down = false;
  /** The paths that were asked for. */
  readonly requests: string[] = [];
  private held = Promise.resolve();
  private readonly server = createServer((request, response) => this.answer(request, response));

  static async start(): Promise<Host> {
    const host = new Host();
    await once(host.server.listen(0, "127.0.0.1"), "listening");
    return host;
  }

  address(path = "", folder = "site"): string {
    const { port } = this.server.address() as AddressInfo;
    return `http://127.0.0.1:${port}/${folder}/${path}`;
  }

  /** Sends only the first half of the engine, until the function that it gives is called. */
  holdEngine(): () => void {
    let release = () => {};
    this.held = new Promise((resolve) => {
      release = resolve;
    });
    return release;
  }

  stop(): void {
    this.server.closeAllConnections();
    this.server.close();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.down) {
      request.socket.destroy();
      return;
    }
    const { pathname } = new URL(request.url ?? "", "http://host");
    if (this.stripsHtml && pathname.endsWith(".html")) {
      response.writeHead(308, { location: pathname.replace(/(index)?\.html$/, "") }).end();
      return;
    }
    const path = pathname.replace(/^\/[^/]*\//, "");
    this.requests.push(path);
    const name = [path, `${path}.html`, `${path}index.html`].find((candidate) => this.files.has(candidate));
    if (!name) {
      response.writeHead(404).end();
      return;
    }
    const content = Buffer.from(this.files.get(name) ?? "");
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream", ...this.headers });
    const half = isEngine(name) ? content.length >> 1 : 0;
    response.write(content.subarray(0, half));
    if (isEngine(name)) await this.held;
    response.end(content.subarray(half));
  }
}
