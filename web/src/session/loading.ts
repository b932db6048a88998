// Which files belong to which program, as their `load` lines tell.
//
// Files that are opened together may be one program in parts, or several programs. A file that no
// other loads is the main text of a program, and that program has every file that it reaches.

const LOAD_LINE = /^[ \t]*(?:load|sload|in|input|require)[ \t]+(?:"([^"\n]+)"|(\S+))(?:[ \t]+([^\s.*-]\S*))?/gm;

/** A file's name without its folder and its extension, since a `load` line may leave those out. */
const stem = (path: string) => path.replace(/^.*(?:[/\\]|::)/, "").replace(/\.[^.]*$/, "");

/** Whether a text asks for the file of this name. */
export function loads(text: string, name: string): boolean {
  const asked = [...text.matchAll(LOAD_LINE)].flatMap((match) => match.slice(1));
  return asked.some((path) => path !== undefined && stem(path) === stem(name));
}

/** The names of the files that a text loads, directly or through others. */
export function filesReached(text: string, files: Record<string, string>): Set<string> {
  const reached = new Set<string>();
  const texts = [text];
  for (const loader of texts) {
    for (const [name, loaded] of Object.entries(files)) {
      if (reached.has(name) || !loads(loader, name)) continue;
      reached.add(name);
      texts.push(loaded);
    }
  }
  return reached;
}

/** The files that no other loads. */
export function mainFiles(files: Record<string, string>): string[] {
  const isLoaded = (name: string) => Object.entries(files).some(([other, text]) => other !== name && loads(text, name));
  return Object.keys(files).filter((name) => !isLoaded(name));
}

/** The main file of a program that has this file. */
export function programWith(file: string, files: Record<string, string>): string {
  const hasFile = (main: string) => filesReached(files[main] ?? "", files).has(file);
  return mainFiles(files).find(hasFile) ?? file;
}
