/** Whether the focused element has its own use for a key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog, [popover], .cm-editor, textarea, select, input:not([type=range])")) return true;
  if (target.matches("[type=range]") && /^(Arrow|Home|End)/.test(key)) return true;
  return key === " " && target.closest("button, summary, a") !== null;
}

/** Presses each button within `scope` that declares this key in `aria-keyshortcuts`. */
export function pressShortcut(event: KeyboardEvent, scope: ParentNode): void {
  if (event.defaultPrevented || event.altKey || isTaken(event)) return;
  const name = (event.ctrlKey || event.metaKey ? "Control+" : "") + (event.key === " " ? "Space" : event.key);
  for (const button of scope.querySelectorAll<HTMLElement>(`[aria-keyshortcuts="${CSS.escape(name)}"]`)) {
    event.preventDefault();
    button.click();
  }
}
