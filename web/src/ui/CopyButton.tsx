import { useState } from "preact/hooks";
import { tryToCopy } from "../keep/clipboard";
import { Button } from "./controls";

/** It reports on itself, since a notice would be hidden behind a dialog. */
export function CopyButton({ text, look }: { text: string; look?: string }) {
  const [last, setLast] = useState<{ text: string; copied: boolean }>();
  return (
    <Button look={look} onClick={async () => setLast({ text, copied: await tryToCopy(text) })}>
      <span aria-live="polite">
        {last?.text !== text ? "Copy" : last.copied ? "Copied" : "The browser refused to copy"}
      </span>
    </Button>
  );
}
