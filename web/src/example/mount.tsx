import { render } from "preact";
import "../styles/stage.css";
import { snapshotOf } from "../keep/snapshot";
import type { Example } from "./example";
import { LiveExample } from "./LiveExample";

/** Shows an example on a stage of its own. Gives the way to take it down. */
export function mountExample(element: HTMLElement, example: Example): () => void {
  render(<LiveExample snapshot={snapshotOf(example)} />, element);
  return () => render(null, element);
}
