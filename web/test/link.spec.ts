// The link decoder needs no browser: Node has the same streams.
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { LinkError, packLink, unpackLink } from "../src/keep/link";
import { withPlainBreaks } from "../src/keep/snapshot";
import { brief } from "../src/ui/Prose";
import { fixture, fragmentOf, jobOf, second } from "./playground";

const RUNS = { seed: 2026, numRuns: 400 };
const LINK = fixture("link-v1.txt").trim();

const opened = (fragment: string) => unpackLink(fragment).catch((error: unknown) => error);

test("any text survives the round trip", async () => {
  const text = fc.string({ unit: "binary" });
  const survives = fc.asyncProperty(text, text, fc.nat(), async (source, term, step) => {
    const snapshot = { job: jobOf(withPlainBreaks(source), term), step };
    expect(await unpackLink(await packLink(snapshot))).toEqual(snapshot);
  });
  await fc.assert(survives, RUNS);
});

test("a link that is cut off anywhere is refused", async () => {
  for (let length = 0; length < LINK.length; length++) {
    expect(await opened(LINK.slice(0, length))).toBeInstanceOf(LinkError);
  }
});

test("a link opens as mail programs leave it", async () => {
  const whole = await unpackLink(LINK);
  const mailed = [
    ...[".", ")", ").", "]", ",", ">", "%3E", "%22", "%E2%80%9D", "!", "==", "%3D%3D"].map((ending) => LINK + ending),
    LINK.replace("=", "%3D"),
    LINK.replace("=", "%253d"),
    LINK.replaceAll("-", "%2D").replaceAll("_", "%5F"),
    `${LINK.slice(0, 70)}%0D%0A%20${LINK.slice(70)}`,
  ];
  for (const fragment of mailed) expect(await opened(fragment), fragment).toEqual(whole);
});

test("a cut never splits a surrogate pair", () => {
  expect(brief("a😀b", 2)).toBe("a…");
  expect(brief("a😀b", 3)).toBe("a😀…");
  expect(brief("a😀b", 4)).toBe("a😀b");
});

test("a changed character is refused, or changes nothing", async () => {
  const whole = await unpackLink(LINK);
  const noticed = fc.asyncProperty(fc.nat(LINK.length - 1), fc.string({ maxLength: 2 }), async (at, insert) => {
    const outcome = await opened(LINK.slice(0, at) + insert + LINK.slice(at + 1));
    if (!(outcome instanceof LinkError)) expect(outcome).toEqual(whole);
  });
  await fc.assert(noticed, RUNS);
});

test("a field of the wrong shape is refused", async () => {
  const refused = fc.asyncProperty(
    fc.constantFrom("source", "strategy", "chosen", "share"),
    fc.jsonValue(),
    async (field, value) => {
      fc.pre(!(field === "chosen" && Array.isArray(value) && value.length === 0));
      // Which strategies there are is for the engine to say.
      fc.pre(!(field === "strategy" && typeof value === "string"));
      const json = JSON.stringify({ job: { ...second(), [field]: value } });
      expect(await opened(fragmentOf(json))).toBeInstanceOf(LinkError);
    },
  );
  await fc.assert(refused, RUNS);
});
