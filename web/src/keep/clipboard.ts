import type { Session } from "../session/session";

/** False where the browser refuses, as it does on a page that is not served securely. */
export async function tryToCopy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Copies a text, and tells the user whether `what` is now on the clipboard. */
export async function copy(session: Session, text: string, what: string): Promise<void> {
  session.notice.value = (await tryToCopy(text))
    ? { text: `${what} is on the clipboard.` }
    : { text: "The browser does not allow copying. Select the text and copy it yourself.", problem: true };
}
