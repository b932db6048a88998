import { expect, jobOf, second, test, tutorialProgram } from "./playground";

test("steps 2nd(from(0)) to s(0), and gets stuck once the tail is lazy", async ({ lazuli, page }) => {
  await lazuli.open();
  await expect(lazuli.term).toHaveValue("2nd(from(0))");
  await lazuli.press("Step");
  await expect(lazuli.node("1.2")).toHaveAttribute("data-region", "on-demand");
  await expect(page.locator(".lit-rule").first()).toContainText("from(X)");
  await lazuli.press("Step");
  await expect(lazuli.narration).toContainText("Rule 1 needs cons at 1.2 and finds from. That position is on-demand");
  await lazuli.press("Step");
  await expect(lazuli.result).toHaveText("s(0)");
  await expect(page.getByText("Nat · 3 rewrites")).toBeVisible();
  await lazuli.press("Back");
  await expect(lazuli.result).toBeEmpty();

  await lazuli.write(second("(1)").source.text);
  await lazuli.press("Step");
  await expect(lazuli.node("1.2")).toHaveAttribute("data-region", "lazy");
  await expect(lazuli.result).toHaveText("2nd(cons(0, from(s(0))))");
  await expect(page.locator(".why")).toContainText("leaves out argument 2");
  await lazuli.press("Make argument 2 of cons on-demand", "Finish");
  await expect(lazuli.result).toHaveText("s(0)");
});

test("steps under each strategy", async ({ lazuli, page }) => {
  const unfolded = /^2nd\(cons\(0, cons\(s\(0\), cons\(/;
  const stuck = "2nd(cons(0, from(s(0))))";
  const afterThreeSteps = {
    "on-demand": "s(0)",
    positive: stuck,
    "nakamura-ogata": "s(0)",
    innermost: unfolded,
    "ogata-futatsugi": "s(0)",
    jit: unfolded,
    outermost: "s(0)",
    "context-sensitive": stuck,
    lazy: "s(0)",
    thunk: "s(0)",
    "on-demand-rewriting": "s(0)",
  };
  await lazuli.open();
  const select = page.getByLabel("Strategy");
  await expect(select.locator("option")).toHaveCount(Object.keys(afterThreeSteps).length);
  for (const [id, term] of Object.entries(afterThreeSteps)) {
    await select.selectOption(id);
    await expect(lazuli.text).toHaveText("2nd(from(0))");
    await lazuli.press("Step", "Step", "Step");
    await expect(lazuli.text, id).toHaveText(term);
  }
});

test("a rewrite keeps the element of a node that survives it", async ({ lazuli }) => {
  await lazuli.open();
  const root = await lazuli.node("root").elementHandle();
  await lazuli.press("Step", "Step");
  await expect(lazuli.node("1.2.2")).toBeVisible();
  expect(await root?.getAttribute("data-position")).toBe("root");
  const element = await lazuli.node("1.2.1").elementHandle();
  await lazuli.press("Step");
  await expect(lazuli.result).toHaveText("s(0)");
  expect(await element?.getAttribute("data-position")).toBe("root");
});

test("every edge still joins its two nodes after steps that shift a large tree", async ({ lazuli, page }) => {
  const text = "obj T is sort T . ops a b : -> T . op f : T T -> T . eq a = f(b, f(b, b)) . endo";
  const full = (depth: number): string => (depth === 0 ? "a" : `f(${full(depth - 1)}, ${full(depth - 1)})`);
  await lazuli.open({ job: jobOf(text, full(6)), view: { nodes: 500 }, step: 20 });
  await lazuli.press("Step", "Step", "Back", "Step", "Step");
  await expect(page.locator("[data-position]")).toHaveCount(127 + 4 * 23);
  const looseEdges = () =>
    page.locator(".edge").evaluateAll((edges) => {
      const boxOf = (selector: string) => document.querySelector(`${selector} rect`)?.getBoundingClientRect();
      const isNear = (point: DOMPoint, x = NaN, y = NaN) => Math.hypot(point.x - x, point.y - y) < 3;
      return edges.flatMap((edge) => {
        const child = `[data-node="${edge.getAttribute("data-edge")}"]`;
        const position = document.querySelector(child)?.getAttribute("data-position") ?? "";
        const above = boxOf(`[data-position="${position.slice(0, -2) || "root"}"]`);
        const below = boxOf(child);
        const line = edge.querySelector("path");
        if (!line || !above || !below) return position;
        const onScreen = (length: number) => line.getPointAtLength(length).matrixTransform(line.getScreenCTM() ?? {});
        const starts = isNear(onScreen(0), above.x + above.width / 2, above.y + above.height / 2);
        const ends = isNear(onScreen(line.getTotalLength()), below.x + below.width / 2, below.y);
        return starts && ends ? [] : position;
      });
    });
  await expect(page.locator(".edge")).toHaveCount(126 + 4 * 23);
  await expect.poll(looseEdges).toEqual([]);
});

test("moves by keys, by events, by the timeline and by playing", async ({ lazuli, page }) => {
  await lazuli.open();
  await page.keyboard.press("ArrowRight");
  await expect(lazuli.text).toHaveText("2nd(cons(0, from(s(0))))");
  await page.keyboard.press("e");
  await expect(lazuli.button("Every event")).toHaveAttribute("aria-pressed", "true");
  await lazuli.stepUntil("ArrowRight", lazuli.narration.filter({ hasText: "That position is on-demand" }));
  await expect(page.locator(".demand")).toHaveCount(1);
  await page.keyboard.press("o");
  await expect(lazuli.text).toHaveText("2nd(cons(0, cons(s(0), from(s(s(0))))))");
  await page.keyboard.press("e");
  await page.getByLabel("Timeline").fill("1");
  await expect(lazuli.text).toHaveText("2nd(cons(0, from(s(0))))");
  await page.getByLabel("Speed").selectOption("16");
  await lazuli.press("Play");
  await expect(lazuli.result).toHaveText("s(0)");
});

test("lists the derivation, and pauses at a breakpoint", async ({ lazuli, page }) => {
  await lazuli.open({ job: second(), view: { panel: "derivation" } });
  await lazuli.button(/Rule 2nd at root/).click();
  await expect(lazuli.result).toHaveText("s(0)");
  await page.getByText("Breakpoints").click();
  await page.getByRole("checkbox", { name: /from\(X\)/ }).check();
  await expect(page.locator(".handle.breakpoint")).toHaveCount(1);
  await lazuli.press("To the start", "Finish");
  await expect(lazuli.text).toHaveText("2nd(cons(0, from(s(0))))");
});

test("inspects a node, links text and tree, and edits an edge with Undo", async ({ lazuli, page }) => {
  await lazuli.open({ job: second(), step: 1 });
  await lazuli.text.getByText("from").hover();
  await expect(lazuli.node("1.2")).toHaveAttribute("data-pointed");
  await lazuli.node("root").click();
  await expect(page.getByLabel("Selected node")).toContainText("It demands 1.2");
  await lazuli.press("Close");

  await page.locator(".edge.on-demand .handle").click();
  await lazuli.press("lazy");
  await expect(lazuli.node("1.2")).toHaveAttribute("data-region", "lazy");
  await expect(lazuli.editor).not.toContainText("(1 -2)");
  await lazuli.press("Undo");
  await expect(lazuli.node("1.2")).toHaveAttribute("data-region", "on-demand");
  await expect(lazuli.editor).toContainText("(1 -2)");
});

test("offers norm where the result holds a redex", async ({ lazuli }) => {
  await lazuli.open({ job: { ...second(), term: "cons(0, cons(2nd(from(0)), nil))" } });
  await lazuli.press("Go on with norm", "Finish");
  await expect(lazuli.result).toHaveText("cons(0, cons(s(0), nil))");
});

test("compares two strategies, and tabulates all", async ({ lazuli, page }) => {
  await lazuli.open();
  await lazuli.press("Compare", "They part at rewrite 2");
  await expect(lazuli.text).toHaveText(["2nd(cons(0, cons(s(0), from(s(s(0))))))", "2nd(cons(0, from(s(0))))"]);
  await page.getByLabel("Against").selectOption("lazy");
  await expect(page.getByText("Same rewrites")).toBeVisible();
  await page.getByLabel("Against").selectOption("innermost");
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("s(0)");
  await expect(page.locator(".reason")).toContainText("for ever");
  await lazuli.press("Strategies");
  await expect(page.getByRole("row", { name: "Innermost" })).toContainText(/Does not end within [\d,]+ rewrites|grew/);
  await expect(page.getByRole("row", { name: "Outermost" })).toContainText("s(0)3");
});

test("judges predictions, and takes chosen steps", async ({ lazuli }) => {
  await lazuli.open();
  await lazuli.press("Predict");
  await lazuli.node("root").click();
  await expect(lazuli.narration).toContainText("Not that one. 2nd(from(0)) is no redex");
  await lazuli.node("1").click();
  await expect(lazuli.narration).toContainText("1 of 2 right");
  await expect(lazuli.text).toHaveText("2nd(cons(0, from(s(0))))");

  await lazuli.press("Choose", "Rule 2 at 1", "Rule 2 at 1.2", "Rule 2 at 1.2.2");
  await expect(lazuli.button("Rule 2 at 1.2.2.2")).toBeVisible();
  await lazuli.press("Undo the last choice");
  await expect(lazuli.button("Rule 2 at 1.2.2")).toBeVisible();
  await lazuli.node("root").click();
  await expect(lazuli.text).toHaveText("s(0)");
});

test("draws numerals, folds, and shared nodes", async ({ lazuli, page }) => {
  await lazuli.open({ job: { ...second(), term: `${"s(".repeat(30)}0${")".repeat(30)}` } });
  await expect(page.getByRole("treeitem", { name: /hides \d+ nodes/ })).toBeVisible();
  await lazuli.setOption("as 2");
  await expect(page.getByRole("treeitem")).toHaveText(["30"]);

  await lazuli.open({ job: jobOf(tutorialProgram("pi.obj"), "square(s(0))", { share: "variables" }), step: 1 });
  await expect(page.getByRole("treeitem", { name: /shared/ })).toHaveCount(2);
});

test("steps into a condition", async ({ lazuli, page }) => {
  const text = "fmod M is pr NAT . op f : Nat -> Nat . var N : Nat . ceq f(N) = 0 if N + 1 > 2 . endfm";
  await lazuli.open({ job: jobOf(text, "f(5)") });
  await lazuli.press("Step");
  await expect(page.getByLabel("Conditions under evaluation")).toContainText("The condition of rule 1 on f(5)");
  await expect(lazuli.narration).toContainText("Rule 1 matches f(5), so 1 + 5 > 2 is evaluated for its condition.");
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("0");
});
