// The playground's entry point.
import { render } from "preact";
import "./styles/base.css";
import "./styles/stage.css";
import "./styles/app.css";
import "./styles/panels.css";
import { App } from "./app/App";
import { Workspace } from "./app/workspace";
import { startPage } from "./browser";
import { keepForOffline } from "./offline/register";

startPage(async () => {
  const workspace = await Workspace.start();
  const place = document.body.appendChild(document.createElement("div"));
  render(<App workspace={workspace} />, place);
  keepForOffline(() => {
    const action = { title: "Reload", run: () => location.reload() };
    workspace.session.notice.value = { text: "A new release of Lazuli is ready.", action };
  });
});
