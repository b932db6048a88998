import { render } from "preact";
import "./styles/base.css";
import "./styles/stage.css";
import "./theme";
import { LiveExample } from "./example/LiveExample";
import { unpackLink } from "./keep/link";

const view = await unpackLink(location.hash).then(
  (snapshot) => <LiveExample snapshot={snapshot} briefed />,
  (error: Error) => (
    <p class="callout bad" role="alert">
      {error.message}
    </p>
  ),
);
render(<main class="embedded">{view}</main>, document.body.appendChild(document.createElement("div")));
addEventListener("hashchange", () => location.reload());
