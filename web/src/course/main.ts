// The course and the manual are whole without this script. It adds the stages and the search.
import "../styles/base.css";
import "../theme";
import "./layout.css";
import "./blocks.css";
import { registerOffline } from "../offline";
import { runBenchmarks } from "./benchmarks";
import { mountSearch } from "./search-box";
import { mountStages } from "./stages";

mountSearch();
mountStages();
runBenchmarks();
registerOffline();
document.querySelector(".book-contents")?.scrollTo(0, currentEntryOffset());

function currentEntryOffset(): number {
  const current = document.querySelector<HTMLElement>(".book-contents [aria-current]");
  return (current?.offsetTop ?? 0) - innerHeight / 2;
}
