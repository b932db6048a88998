// The entry point of embed.html: one stage, for the link in the address.
import { type JSX, render } from "preact";
import "./styles/base.css";
import "./styles/stage.css";
import "./theme";
import { startPage } from "./browser";
import { asEngineError } from "./engine/client";
import { LiveExample } from "./example/LiveExample";
import { openLink } from "./keep/open";

async function content(): Promise<JSX.Element> {
  try {
    const snapshot = await openLink(location.hash);
    return <LiveExample snapshot={snapshot} briefed />;
  } catch (error) {
    return (
      <p class="callout bad" role="alert">
        {asEngineError(error).message}
      </p>
    );
  }
}

startPage(async () => {
  addEventListener("hashchange", () => location.reload());
  const view = await content();
  const place = document.body.appendChild(document.createElement("div"));
  render(<main class="embedded">{view}</main>, place);
});
