// The course and the manual are whole without this script. It adds the stages, the search, the ticks of
// solved exercises and the benchmarks' counts.
import "../styles/base.css";
import "../theme";
import "./layout.css";
import "./blocks.css";
import { startPage } from "../browser";
import { keepForOffline } from "../offline/register";
import { runBenchmarks } from "./benchmarks";
import { showProgress } from "./progress";
import { mountSearch } from "./search-box";
import { mountStages } from "./stages";

startPage(() => {
  mountSearch();
  mountStages();
  showProgress();
  runBenchmarks();
  keepForOffline();
  showCurrentEntry();
});

/** Scrolls the table of contents until this page's entry is in the middle. */
function showCurrentEntry(): void {
  const current = document.querySelector<HTMLElement>(".book-contents [aria-current]");
  const top = (current?.offsetTop ?? 0) - innerHeight / 2;
  document.querySelector(".book-contents")?.scrollTo(0, top);
}
