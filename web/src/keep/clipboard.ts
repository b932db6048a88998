/**
 * Copies a text that may still be in the making, and gives false where the browser refuses, as it does on
 * a page that is not served securely. It fails if the making does.
 *
 * Call it straight from the click. Safari allows a copy only then, and not after an `await`, so the
 * clipboard is handed a promise of the text.
 */
export async function tryToCopy(text: string | Promise<string>): Promise<boolean> {
  const making = Promise.resolve(text);
  const copied = await copyPromised(making);
  const made = await making;
  if (copied) return true;
  return copyNow(made);
}

async function copyPromised(text: Promise<string>): Promise<boolean> {
  const blob = text.then((made) => new Blob([made], { type: "text/plain" }));
  // The caller hears of a failure from the text itself.
  blob.catch(() => undefined);
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return false;
  }
}

/** Firefox before 127 has no ClipboardItem, but allows a copy for some seconds after a click. */
async function copyNow(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
