// A control declares its keys in `aria-keyshortcuts`, and a press of one of them clicks it.
// So a key works exactly where its control is on the page, and screen readers can tell of it.

/** Whether the focused element has its own use for a key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  const clicks = key.startsWith("Page") && target.closest(".presenting") !== null;
  if (clicks) return false;
  if (target.closest("dialog, [popover], .cm-editor, textarea, select, input:not([type=range])")) return true;
  if (target.matches("[type=range]") && /^(Arrow|Home|End)/.test(key)) return true;
  if (key.startsWith("Page")) return scrollsByPages(target);
  return key === " " && target.closest("button, summary, a") !== null;
}

/** PageDown and PageUp are left to a page or a panel that scrolls. */
function scrollsByPages(target: Element): boolean {
  if (document.querySelector(".presenting")) return false;
  const pageScrolls = document.documentElement.scrollHeight > innerHeight;
  return pageScrolls || target.closest(".panel, .scroller-port, .problems") !== null;
}

function nameOf({ key, ctrlKey, metaKey }: KeyboardEvent): string {
  const name = key === " " ? "Space" : key;
  return ctrlKey || metaKey ? `Control+${name}` : name;
}

/** Clicks each control within `scope` that declares this key. Escape ends one thing at a time. */
export function pressShortcut(event: KeyboardEvent, scope: ParentNode): void {
  if (event.defaultPrevented || event.altKey || isTaken(event)) return;
  const declaring = [...scope.querySelectorAll<HTMLElement>(`[aria-keyshortcuts~="${CSS.escape(nameOf(event))}"]`)];
  const controls = event.key === "Escape" ? declaring.slice(0, 1) : declaring;
  for (const control of controls) {
    event.preventDefault();
    control.click();
  }
}
