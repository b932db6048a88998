// Runs before the page's other scripts, and says why if they cannot work here. It is a classic script in
// old syntax, since it must run just where modules do not: in old browsers, on `file:`, and in a sandbox.

const FROM_DISK =
  "Lazuli cannot run from a file on disk, because browsers start its engine only from a web server. " +
  "In the site's folder, run “python3 -m http.server”, and open http://localhost:8000/.";
const SANDBOXED =
  "Lazuli cannot run in this frame, because the page around it has put it in a sandbox without " +
  "“allow-same-origin”, where browsers do not start its engine. The author of that page can add that word " +
  "to the frame's “sandbox” attribute.";
const TOO_OLD = "This browser is too old for Lazuli, which needs Safari 16.4, Chrome 111, Firefox 115 or a later one.";
const NO_WEBASSEMBLY =
  "Lazuli needs WebAssembly, which is turned off in this browser. On an iPhone, iPad or Mac, Lockdown Mode does that.";

/** Each supported browser has all three, and the versions before it lack one. */
function isRecent(): boolean {
  return (
    "CompressionStream" in window &&
    "toSorted" in Array.prototype &&
    CSS.supports("color", "color-mix(in srgb, red, blue)")
  );
}

function obstacle(): string | undefined {
  if (location.protocol === "file:") return FROM_DISK;
  if (window.origin === "null") return SANDBOXED;
  if (!isRecent()) return TOO_OLD;
  if (typeof WebAssembly === "undefined") return NO_WEBASSEMBLY;
  return undefined;
}

function explain(reason: string): void {
  const message = document.createElement("p");
  message.setAttribute("role", "alert");
  // The styles too may be beyond this browser.
  message.style.cssText = "margin:1rem 0;padding:1rem;background:#fdf0c8;color:#171d33;font:1rem/1.5 sans-serif";
  message.textContent = reason;
  if (reason === SANDBOXED) {
    const link = message.appendChild(document.createElement("a"));
    link.href = location.href;
    link.target = "_blank";
    link.style.cssText = "display:block;color:#2444b8";
    link.textContent = "Open it in a tab of its own";
  }
  // The course and the manual can still be read, so there the message goes above the text.
  const place = document.querySelector("main") ?? document.body;
  place.insertBefore(message, place.firstChild);
  document.documentElement.setAttribute("data-unfit", "");
}

const reason = obstacle();
if (reason) explain(reason);

export {};
