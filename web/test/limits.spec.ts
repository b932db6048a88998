import { expect, jobOf, peano, second, test } from "./playground";

const COUNTING = "fmod M is pr NAT . op up : Nat -> Nat . var N : Nat . eq up(N) = up(N + 1) . endfm";

test("Stop ends an endless run, which does not lock the page when it is reopened", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(COUNTING, "up(0)", { max_rewrites: 0 }) });
  await lazuli.press("Finish", "Stop");
  await expect(lazuli.button("Stop")).toBeHidden();
  await page.reload();
  await lazuli.press("To the start", "Step");
  await expect(lazuli.text).toHaveText("up(0 + 1)");
});

test("a run that meets a limit says which, and what grows", async ({ lazuli, page }) => {
  await lazuli.open({ job: second("(1 2)", { max_rewrites: 50 }) });
  await lazuli.press("Finish");
  await expect(page.locator(".reason")).toContainText("50 rewrites");
  await expect(page.locator(".why")).toContainText("from");
});

test("a long run gives its result without a history", async ({ lazuli }) => {
  const text = `fmod M is pr NAT . op down : Nat -> Nat . var N : Nat . eq down(s N) = down(N) . eq down(0) = 7 . endfm`;
  await lazuli.open({ job: jobOf(text, "down(1000000)") });
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("7");
  await expect(lazuli.button("Record the run")).toBeVisible();
});

test.describe("on a tablet", () => {
  // Safari on an iPad says that it is on a Mac.
  const userAgent = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/16.4 Safari/605.1.15";
  test.use({ userAgent, hasTouch: true });

  test("a run that needs much memory stops within the budget, and says so", async ({ lazuli, page }) => {
    const text = `fmod G is sort T . op z : -> T . ops n grow : T -> T . op p : T T -> T . var X : T .
      eq grow(X) = grow(n(n(n(p(X, z))))) . endfm`;
    await lazuli.open({ job: jobOf(text, "grow(z)", { max_rewrites: 0 }) });
    await lazuli.press("Finish");
    await expect(page.locator(".reason")).toContainText("on this device Lazuli keeps to 300 MB");
    const bytes = await page.workers()[0]?.evaluate("lazuliMemory.buffer.byteLength");
    expect(bytes).toBeLessThan(300 << 20);
  });

  // The limits are lower here, so the run meets them sooner than it would on a desktop.
  test("Finish gives the result of a run that is too large to watch", async ({ lazuli, page }) => {
    // A watched run gives each of the 1,300 copies nodes of its own.
    const text = `obj M is sort N . op 0 : -> N . op s : N -> N . op keep : N N -> N [strat (1 0)] . op go : N N -> N .
      vars X Y : N . eq keep(X, Y) = X . eq go(0, Y) = 0 . eq go(s(X), Y) = keep(go(X, Y), Y) . endo`;
    await lazuli.open({ job: jobOf(text, `go(${peano(1300)}, ${peano(1300)})`), step: 2600 });
    await expect(page.locator(".reason")).toContainText("The history is full");
    await lazuli.press("Finish");
    await expect(lazuli.result).toHaveText("0");
  });
});

test("a very deep term is drawn folded", async ({ lazuli, page }) => {
  await lazuli.open({ job: { ...second(), term: peano(60_000) } });
  await expect(page.getByRole("treeitem", { name: /hides 599\d\d nodes/ })).toBeVisible();
});

test("an engine that dies is restarted, with the text intact", async ({ lazuli, page }) => {
  await lazuli.open();
  await lazuli.term.fill("2nd(from(s(0)))");
  await expect(lazuli.text).toHaveText("2nd(from(s(0)))");
  await page.workers()[0]?.evaluate("globalThis.lazuli = () => { throw new Error('broken for the test') }; 0");
  await lazuli.press("Step");
  await expect(page.locator(".failure")).toContainText("was restarted");
  await lazuli.press("Try again", "Finish");
  await expect(lazuli.result).toHaveText("s(s(0))");
});

test("a CafeOBJ run that needs sharing is shown with it", async ({ lazuli, page }) => {
  const text = `mod! M { [S] op a : -> S  op both : S S -> S  op twice : S -> S {strat: (0)}
    eq twice(X:S) = both(X, X) .  eq both(a, a) = a . }`;
  await lazuli.open({ job: jobOf(text, `${"twice(".repeat(40)}a${")".repeat(40)}`) });
  await lazuli.press("Finish");
  await expect(page.getByText("Sharing is now on")).toBeVisible();
  await expect(lazuli.narration).toHaveText("The run ends with a after 80 rewrites.");
});
