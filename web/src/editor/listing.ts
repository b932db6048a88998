// A read-only view of a program, for showing a transformed module beside its original.
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { language } from "./language";

/** Marks the operators and equations of `doc` that `original` does not have, however they are spaced. */
function newLines(doc: string, original: string): DecorationSet {
  const squeezed = (text: string) => text.replace(/\s/g, "");
  const known = squeezed(original);
  const fresh = [...doc.matchAll(/^ *(op|eq|ceq) .*/gm)].filter(([line]) => !known.includes(squeezed(line)));
  return Decoration.set(fresh.map(({ index }) => Decoration.line({ class: "new-line" }).range(index)));
}

/** Gives the way to close it. */
export function openListing(parent: HTMLElement, doc: string, label: string, original = doc): () => void {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, "aria-readonly": "true", tabindex: "0" });
  const view = new EditorView({
    parent,
    doc,
    extensions: [
      language,
      EditorView.lineWrapping,
      EditorView.editable.of(false),
      EditorView.decorations.of(newLines(doc, original)),
      attributes,
    ],
  });
  return () => view.destroy();
}
