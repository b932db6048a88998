import { correctedSite } from "../host";
import { expect, fragmentOf, jobOf } from "../playground";
import { test } from "./tab";

const TREE = "The tree as text";
const PAGE_TEXT = "return document.body.innerText";
const HEADING = "return document.querySelector('h1')?.textContent";

test("the first tree comes before the engine, and Step, Back and Finish work", async ({ tab, host }) => {
  const sendTheRest = host.holdEngine();
  await tab.open(host.address());
  await tab.expectText(TREE).toBe("2nd(from(0))");
  await tab.expectValue("return document.querySelector('[role=progressbar]') !== null").toBe(true);
  await tab.press("Step");
  sendTheRest();
  await tab.expectText(TREE).toBe("2nd(cons(0, from(s(0))))");
  await tab.press("Back");
  await tab.expectText(TREE).toBe("2nd(from(0))");
  await tab.press("Finish");
  await tab.expectText("Result").toBe("s(0)");
  await tab.expectValue("return getComputedStyle(document.body).backgroundColor").toBe("rgb(245, 246, 250)");
});

test("Finish ends a long run", async ({ tab, host }) => {
  const text =
    "fmod M is pr NAT . op down : Nat -> Nat . var N : Nat . eq down(s N) = down(N) . eq down(0) = 7 . endfm";
  await tab.open(host.address(fragmentOf(JSON.stringify({ job: jobOf(text, "down(3000000)") }))));
  await tab.press("Finish");
  await tab.expectText("Result").toBe("7");
  await tab.press("To the start");
  await tab.expectText(TREE).toBe("down(3000000)");
});

test("a second worker proves termination, also when it is asked for while the engine is on its way", async ({
  tab,
  host,
}) => {
  const sendTheRest = host.holdEngine();
  await tab.open(host.address());
  await tab.press("Termination");
  await tab.expectValue("return document.querySelector('.panel') !== null").toBe(true);
  sendTheRest();
  await tab.expectValue(PAGE_TEXT).toContain("Every run ends");
});

test("Share copies a link that opens at the same step", async ({ tab, host }) => {
  await tab.open(host.address());
  await tab.press("Step");
  await tab.expectText(TREE).toBe("2nd(cons(0, from(s(0))))");
  await tab.press("Share");
  await tab.expectValue(PAGE_TEXT).toContain("The link is on the clipboard");
  const link = String(await tab.run("return location.href"));
  expect(link).toContain("#v1=");
  await tab.paste("Term");
  await tab.expectText("Term").toBe(link);
  await tab.open(link);
  await tab.expectText(TREE).toBe("2nd(cons(0, from(s(0))))");
});

for (const [presses, content] of [
  [["File", "Drafts…"], "from(nil)"],
  [["File", "Embed in a page…"], "This HTML"],
  [["Keys"], "Play or pause"],
  [["Examples"], "2nd(from(0))"],
] as const) {
  test(`the dialog behind ${presses.join(" › ")} shows its content`, async ({ tab, host }) => {
    await tab.open(host.address());
    await tab.type("Term", "from(nil)");
    await tab.reload();
    for (const name of presses) await tab.press(name);
    const body = "const body = document.querySelector('dialog[open] .dialog-body');";
    await tab.expectValue(`${body} return body?.innerText ?? ""`).toContain(content);
    // It is as high as its content, or else scrolls in most of the window.
    const wanted = "Math.min(body.scrollHeight, innerHeight / 2)";
    await tab.expectValue(`${body} return body.clientHeight - ${wanted}`).toBeGreaterThanOrEqual(-1);
  });
}

test("a tutorial's example runs, and its editor opens", async ({ tab, host }) => {
  await tab.open(host.address("learn/tour.html#second-element"));
  await tab.press("Finish", "#second-element");
  await tab.expectText("Result", "#second-element").toBe("s(0)");
  await tab.press("Program", "#second-element");
  await tab
    .expectValue("return document.querySelector('#second-element .cm-content')?.innerText ?? ''")
    .toContain("SECOND");
});

test("the site works offline, and online a reload brings a correction", async ({ tab, host }) => {
  host.stripsHtml = true;
  await tab.open(host.address("learn/tour.html"));
  await tab.expectValue("return navigator.serviceWorker.controller?.state").toBe("activated");
  host.down = true;
  await tab.reload();
  await tab.expectValue(HEADING).toBe("A first tour");
  await tab.press("Playground");
  // The tutorial has a Finish of its own, until the browser has left it.
  await tab.expectValue("return location.pathname").not.toContain("/learn/");
  await tab.press("Finish");
  await tab.expectText("Result").toBe("s(0)");
  await tab.open(host.address("learn/tour"));

  host.down = false;
  host.files = correctedSite();
  await tab.reload();
  await tab.expectValue(HEADING).toBe("A corrected tour");
});
