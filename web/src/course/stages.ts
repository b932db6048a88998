import { type Example, editsProgram } from "../example/example";
import { mountExample } from "../example/mount";
import { whenNear } from "./near";

function exampleOf(element: HTMLElement): Example {
  return JSON.parse(element.dataset.example ?? "");
}

/** Brings the page's examples to life, and lets each row of a table open on a stage below it. */
export function mountStages(): void {
  for (const element of document.querySelectorAll<HTMLElement>(".book-stage")) keepRoom(element);
  whenNear(".book-stage", (element) => {
    element.replaceChildren();
    mountExample(element, exampleOf(element));
  });
  for (const table of document.querySelectorAll<HTMLElement>(".book-runs")) offerRows(table);
}

/** Tells blocks.css how tall the stage will be, so that nothing moves when it is mounted under the reader's eyes. */
function keepRoom(element: HTMLElement): void {
  const { map, exercise } = exampleOf(element);
  element.classList.toggle("with-map", map !== undefined);
  element.classList.toggle("with-program", editsProgram(exercise));
}

/** Makes the rows' Watch buttons work. At most one row of a table is open at a time. */
function offerRows(table: HTMLElement): void {
  const buttons = table.querySelectorAll<HTMLButtonElement>("button[data-example]");
  let close: (() => void) | undefined;

  function toggle(chosen: HTMLButtonElement): void {
    const opening = chosen.getAttribute("aria-pressed") !== "true";
    for (const button of buttons) button.setAttribute("aria-pressed", String(opening && button === chosen));
    close?.();
    close = opening ? open(exampleOf(chosen)) : undefined;
  }

  function open(example: Example): () => void {
    const stage = document.createElement("div");
    stage.className = "book-stage";
    table.append(stage);
    const unmount = mountExample(stage, example);
    stage.scrollIntoView({ block: "nearest" });
    return () => {
      unmount();
      stage.remove();
    };
  }

  for (const button of buttons) {
    button.hidden = false;
    button.setAttribute("aria-pressed", "false");
    button.addEventListener("click", () => toggle(button));
  }
}
