import { render } from "preact";
import "./styles/base.css";
import "./styles/stage.css";
import "./styles/app.css";
import "./styles/panels.css";
import { App } from "./app/App";
import { Workspace } from "./app/workspace";
import { registerOffline } from "./offline";

const workspace = await Workspace.start();
render(<App workspace={workspace} />, document.body.appendChild(document.createElement("div")));

// Fetching the whole site for use offline must not compete with the engine.
await workspace.session.settled().catch(() => undefined);
registerOffline((update) => {
  workspace.session.notice.value = {
    text: "A new release of Lazuli is ready.",
    action: { title: "Reload", run: update },
  };
});
