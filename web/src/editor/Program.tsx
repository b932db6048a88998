import { useLayoutEffect, useRef } from "preact/hooks";
import type { Session } from "../session/session";
import { Segments } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { counted } from "../ui/Prose";
import { openEditor, openListing } from "./view";

const MOST_PROBLEMS = 50;

/** The editor, with a tab for each file and the list of what is wrong. */
export function Program({ session }: { session: Session }) {
  const place = useRef<HTMLDivElement>(null);
  const file = session.file.value;
  useLayoutEffect(() => (place.current ? openEditor(place.current, session, file) : undefined), [session, file]);
  return (
    <div class="program">
      <FileTabs session={session} />
      <div class="editor" ref={place} />
      <Problems session={session} />
    </div>
  );
}

function FileTabs({ session }: { session: Session }) {
  const others = Object.keys(session.source.value.files ?? {}).map((name) => [name, name] as const);
  if (others.length === 0) return null;
  const show = (name: string) => {
    session.file.value = name || undefined;
  };
  return (
    <Segments
      label="Files"
      value={session.file.value ?? ""}
      options={[["", session.name ?? "Main"], ...others]}
      onChange={show}
    />
  );
}

function Problems({ session }: { session: Session }) {
  const reading = session.reading.value;
  if (!reading?.outline.diagnostics.length) return null;
  const { diagnostics } = reading.outline;
  return (
    <ul class="findings problems" aria-label="Problems">
      {diagnostics.slice(0, MOST_PROBLEMS).map((diagnostic, index) => (
        <Finding key={index} session={session} source={reading.source} finding={diagnostic} />
      ))}
      {diagnostics.length > MOST_PROBLEMS && (
        <li class="finding">And {counted(diagnostics.length - MOST_PROBLEMS, "other")}.</li>
      )}
    </ul>
  );
}

export function Listing({ text, label, original }: { text: string; label: string; original?: string }) {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => (place.current ? openListing(place.current, text, label, original) : undefined),
    [text, label, original],
  );
  return <div class="editor" ref={place} />;
}
