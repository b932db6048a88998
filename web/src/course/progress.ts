// Ticks the solved exercises in the course: beside their headings, and on the links to their tutorials.
import "./progress.css";
import { forgetSolved, solvedExercises, whenSolvedChanges } from "../example/solved";

export function showProgress(): void {
  update();
  whenSolvedChanges(update);
}

/** Gives `tour` for the address of `learn/tour.html`, and nothing for a page outside the course. */
function tutorialAt(pathname: string): string | undefined {
  const name = /\/learn\/([^/]+?)(?:\.html)?$/.exec(pathname)?.[1];
  // An address escapes letters such as é, and an exercise's id does not.
  return name && decodeURIComponent(name);
}

function update(): void {
  for (const old of document.querySelectorAll(".book-solved, .book-progress")) old.remove();
  const solved = solvedExercises();
  tickExercises(solved);
  tickContents(solved);
  tickCards(solved);
}

function leadsToSolved(link: HTMLAnchorElement, solved: string[]): boolean {
  const tutorial = tutorialAt(link.pathname);
  return solved.some((id) => id.startsWith(`${tutorial}#`));
}

function tickExercises(solved: string[]): void {
  const here = tutorialAt(location.pathname);
  for (const exercise of document.querySelectorAll(".book-exercise")) {
    if (solved.includes(`${here}#${exercise.id}`)) exercise.querySelector("h2")?.append(tick("Solved"));
  }
}

function tickContents(solved: string[]): void {
  for (const entry of document.querySelectorAll<HTMLAnchorElement>(".book-contents a")) {
    if (leadsToSolved(entry, solved)) entry.append(tick("Exercise solved"));
  }
}

/** On the front page, ticks the tutorials' cards and says how many those are. */
function tickCards(solved: string[]): void {
  // The card of a tutorial begins with its number. The list of papers has a card too.
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".book-cards a")];
  const cards = links.filter((link) => /^\d/.test(link.textContent ?? ""));
  const solvedCards = cards.filter((card) => leadsToSolved(card, solved));
  for (const card of solvedCards) card.querySelector("strong")?.append(tick("Exercise solved"));
  if (solvedCards.length > 0) document.querySelector(".book-summary")?.after(summary(solvedCards.length, cards.length));
}

function tick(label: string): HTMLElement {
  const mark = document.createElement("i");
  mark.className = "book-solved";
  mark.textContent = "✓";
  mark.title = label;
  mark.setAttribute("role", "img");
  mark.setAttribute("aria-label", label);
  return mark;
}

function summary(solved: number, tutorials: number): HTMLElement {
  const forget = document.createElement("button");
  forget.type = "button";
  forget.className = "button quiet small";
  forget.textContent = "Start afresh";
  forget.addEventListener("click", () => {
    const sure = confirm("Forget which exercises you have solved?");
    if (sure) forgetSolved();
  });
  const line = document.createElement("p");
  line.className = "book-progress";
  line.append(`In this browser you have solved the exercises of ${solved} of the ${tutorials} tutorials. `, forget);
  return line;
}
