// The theme follows the system's until the user picks one, which then holds on every page of the site.

// Unlike the keys of keep/storage.ts, this one names no site and holds no JSON: the first release stored it so.
const KEY = "lazuli.theme";
const root = document.documentElement;

try {
  const saved = localStorage.getItem(KEY);
  if (saved) root.dataset.theme = saved;
} catch {
  // Storage is blocked, so there is no saved choice.
}

export function toggleTheme(): void {
  const current = root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.theme = current === "dark" ? "light" : "dark";
  try {
    localStorage.setItem(KEY, root.dataset.theme);
  } catch {
    // The choice then lasts for this page only.
  }
}
