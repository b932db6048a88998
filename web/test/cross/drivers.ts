// Starts WebKitGTK and Firefox, and sends them WebDriver's commands. WebKit takes those over HTTP. Debian
// has no driver that would let Firefox do so, but Firefox takes the same commands itself over a socket, in
// its protocol Marionette.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Each command by its name in Marionette, with its method and path in WebDriver. */
const COMMANDS = {
  Navigate: "POST url",
  SetWindowRect: "POST window/rect",
  ExecuteScript: "POST execute/sync",
  ElementClick: "POST element/:id/click",
  ElementSendKeys: "POST element/:id/value",
  TakeScreenshot: "GET screenshot",
};

export interface Driver {
  send(command: keyof typeof COMMANDS, parameters?: Record<string, unknown>): Promise<unknown>;
  quit(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Waits up to a minute for a program that has just been started to listen. */
async function reach(port: number): Promise<Socket> {
  for (let attempt = 0; attempt < 300; attempt++) {
    const socket = connect(port, "127.0.0.1");
    try {
      await once(socket, "connect");
      return socket;
    } catch {
      await sleep(200);
    }
  }
  throw new Error("The browser did not start.");
}

/** Ends a program that was started as a group of its own, with all that it has started. */
async function end(program: ChildProcess): Promise<void> {
  if (!program.pid || program.exitCode !== null) return;
  process.kill(-program.pid);
  await once(program, "exit");
}

export async function startWebKit(): Promise<Driver> {
  const port = await freePort();
  const command = ["--auto-servernum", "--server-args=-screen 0 1440x1000x24", "WebKitWebDriver", `--port=${port}`];
  // There is no graphics card under Xvfb.
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const program = spawn("xvfb-run", command, { env, detached: true, stdio: "ignore" });

  async function ask(method: string, path: string, parameters?: object): Promise<unknown> {
    const body = method === "POST" ? JSON.stringify(parameters ?? {}) : undefined;
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  try {
    const probe = await reach(port);
    probe.destroy();
    const { sessionId } = (await ask("POST", "session", { capabilities: {} })) as { sessionId: string };
    return {
      send(name, parameters) {
        const [method = "", path = ""] = COMMANDS[name].split(" ");
        return ask(method, `session/${sessionId}/${path.replace(":id", String(parameters?.id))}`, parameters);
      },
      quit: () => end(program),
    };
  } catch (error) {
    await end(program);
    throw error;
  }
}

/** Marionette's messages are each a length in bytes, a colon, and JSON. */
async function* messagesOf(socket: Socket): AsyncGenerator<unknown> {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket) {
    unread = Buffer.concat([unread, chunk]);
    const start = unread.indexOf(":") + 1;
    const stop = start + Number(String(unread.subarray(0, start - 1)));
    // One command is under way at a time, so a chunk never reaches into a second message.
    if (start === 0 || unread.length < stop) continue;
    yield JSON.parse(String(unread.subarray(start, stop)));
    unread = unread.subarray(stop);
  }
}

export async function startFirefox(): Promise<Driver> {
  const port = await freePort();
  const profile = mkdtempSync(join(tmpdir(), "lazuli-firefox-"));
  writeFileSync(join(profile, "user.js"), `user_pref("marionette.port", ${port});\n`);
  const command = ["--headless", "--marionette", "--no-remote", "--profile", profile];
  const program = spawn("firefox-esr", command, { detached: true, stdio: "ignore" });

  async function quit(): Promise<void> {
    await end(program);
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    const socket = await reach(port);
    const messages = messagesOf(socket);
    // The first is a greeting.
    await messages.next();
    const ask = async (name: string, parameters: object = {}): Promise<unknown> => {
      const request = JSON.stringify([0, 1, `WebDriver:${name}`, parameters]);
      socket.write(`${Buffer.byteLength(request)}:${request}`);
      const { value: reply } = await messages.next();
      const [, , error, result] = reply as [1, 1, { error: string; message: string } | null, { value?: unknown }];
      if (error) throw new Error(`${error.error}: ${error.message}`);
      return result.value;
    };
    await ask("NewSession");
    return { send: ask, quit };
  } catch (error) {
    await quit();
    throw error;
  }
}
