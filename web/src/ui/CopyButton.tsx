import { useState } from "preact/hooks";
import { tryToCopy } from "../keep/clipboard";
import { Button } from "./controls";

/** It reports on itself, since a notice would be hidden behind a dialog. */
export function CopyButton({ text, look }: { text: string; look?: string }) {
  const [last, setLast] = useState<{ text: string; copied: boolean }>();
  const copy = async () => {
    const copied = await tryToCopy(text);
    setLast({ text, copied });
  };
  const report = last?.copied ? "Copied" : "The browser refused to copy";
  return (
    <Button look={look} onClick={copy}>
      <span aria-live="polite">{last?.text === text ? report : "Copy"}</span>
    </Button>
  );
}
