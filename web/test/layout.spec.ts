// The geometry of pictures and the grouping of files, which need no browser.
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import type { Inset, TreeNode } from "../src/engine/protocol";
import { filesReached, mainFiles, programWith } from "../src/session/loading";
import type { Box } from "../src/tree/geometry";
import { withInsets } from "../src/tree/insets";
import { drawnAs, layOut } from "../src/tree/layout";
import { nodeBox } from "../src/tree/shapes";

const overlap = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function node(id: number, parent: number, label: string): TreeNode {
  return { id: String(id), parent, label, position: "", region: "positive", edge: "positive", row: label === "__" };
}

/** Each node hangs from some earlier one. */
const trees = fc
  .array(fc.tuple(fc.nat(), fc.constantFrom("a", "__", "a-rather-long-name")), { minLength: 1, maxLength: 25 })
  .map((draws) => draws.map(([pick, label], id) => node(id, id === 0 ? -1 : pick % id, label)));

function inset(nodes: TreeNode[], depth: number, redex: number): Inset {
  const rule = { name: "1", title: "Rule 1", pieces: [], variables: [], left: [], right: [] };
  return { title: "a condition", question: "a", redex: String(redex), depth, nodes, text: [], focus: "0", rule };
}

test("no two nodes overlap, and an inset covers its own nodes and no others", () => {
  const property = fc.property(trees, fc.array(trees, { maxLength: 3 }), fc.nat(4), (term, conditions, redex) => {
    const insets = conditions.map((nodes, index) => inset(nodes, index + 1, redex));
    const layout = withInsets(layOut(term, false), insets, false);
    const collisions = layout.nodes.filter((a) => layout.nodes.some((b) => a !== b && overlap(nodeBox(a), nodeBox(b))));
    expect(collisions.map(({ key }) => key)).toEqual([]);
    for (const { box, depth } of layout.insets) {
      const misplaced = layout.nodes.filter((placed) => overlap(box, nodeBox(placed)) !== (placed.depth === depth));
      expect(misplaced.map(({ key }) => key)).toEqual([]);
    }
  });
  fc.assert(property, { seed: 2026 });
});

test("a list inside a list is drawn as its elements", () => {
  const layout = layOut(
    [node(0, -1, "__"), node(1, 0, "__"), node(2, 1, "a"), node(3, 1, "b"), node(4, 0, "c")],
    false,
  );
  expect(layout.nodes[0]?.children.map(({ label }) => label)).toEqual(["a", "b", "c"]);
  expect(drawnAs(layout, "1", 0).map(({ label }) => label)).toEqual(["a", "b"]);
});

test("files are grouped into programs by what they load", () => {
  const files = {
    "a.maude": "load lib/b\n",
    "b.maude": 'sload "c.maude"',
    "c.maude": "",
    "d.cafe": "require e",
    "e.cafe": "",
  };
  expect(mainFiles(files)).toEqual(["a.maude", "d.cafe"]);
  expect([...filesReached(files["a.maude"], files)]).toEqual(["b.maude", "c.maude"]);
  expect(programWith("e.cafe", files)).toBe("d.cafe");
});
