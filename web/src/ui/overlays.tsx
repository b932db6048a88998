import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Session } from "../session/session";
import { clamp } from "../tree/geometry";
import { Button } from "./controls";
import { IconButton } from "./Icon";
import { Prose } from "./Prose";
import { useId } from "./useId";

const POPOVER_WIDTH = 300;
const GAP = 8;

/** A button that opens a panel beneath it. With `menu`, a click in the panel closes it. */
export function Popover(props: {
  face: ComponentChildren;
  look?: string;
  menu?: boolean;
  children: ComponentChildren;
}) {
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const place = (button: HTMLElement) => {
    const { left, bottom } = button.getBoundingClientRect();
    const top = Math.min(bottom + GAP / 2, innerHeight / 2);
    const rightmost = innerWidth - POPOVER_WIDTH - 3 * GAP;
    const style = [
      `width:${POPOVER_WIDTH}px`,
      `top:${top}px`,
      `max-height:${innerHeight - top - GAP}px`,
      `left:${clamp(left, GAP, rightmost)}px`,
    ];
    panel.current?.setAttribute("style", style.join(";"));
  };
  useEffect(() => {
    const element = panel.current;
    if (props.menu) element?.addEventListener("click", () => element.hidePopover());
  }, [props.menu]);
  return (
    <>
      <button
        type="button"
        class={`button ${props.look ?? ""}`}
        popovertarget={id}
        onClick={(event) => place(event.currentTarget)}
      >
        {props.face}
      </button>
      <div id={id} ref={panel} popover="auto" class={props.menu ? "popover menu" : "popover"}>
        {props.children}
      </div>
    </>
  );
}

/** A modal dialog, which is open for as long as it is rendered. A click outside it closes it. */
export function Dialog(props: { title: string; wide?: boolean; onClose(): void; children: ComponentChildren }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.setAttribute("closedby", "any");
    dialog.current?.showModal();
  }, []);
  return (
    <dialog ref={dialog} class={props.wide ? "dialog wide" : "dialog"} aria-label={props.title} onClose={props.onClose}>
      <header>
        <h2>{props.title}</h2>
        <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
      </header>
      <div class="dialog-body">{props.children}</div>
    </dialog>
  );
}

const NOTICE_MS = 5000;

/** The session's notice. A problem or an offer stays until it is dismissed. */
export function Toast({ session }: { session: Session }) {
  const notice = session.notice.value;
  const dismiss = () => {
    session.notice.value = undefined;
  };
  useEffect(() => {
    if (!notice || notice.problem || notice.action) return;
    const timer = setTimeout(dismiss, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice, session]);
  const act = () => {
    dismiss();
    notice?.action?.run();
  };
  return (
    <div class="toast-place" aria-live="polite">
      {notice && (
        <div class={notice.problem ? "toast problem" : "toast"} role={notice.problem ? "alert" : undefined}>
          <span>
            <Prose text={notice.text} />
          </span>
          {notice.action && (
            <Button look="small" shortcut={notice.action.shortcut} onClick={act}>
              {notice.action.title}
            </Button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
