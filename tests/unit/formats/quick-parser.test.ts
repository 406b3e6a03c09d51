import { readFileSync } from "node:fs";
import { parser as javascript } from "@lezer/javascript";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parser as csound } from "../../../src/formats/languages/csound/parser.ts";
import { parser as supercollider } from "../../../src/formats/languages/supercollider/parser.ts";
import { quickParser } from "../../../src/formats/program/quick-parser.ts";
import { nodesOf } from "../../support/trees.ts";

const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8");

// Arrows, patterns and missing semicolons make the parser follow several readings at once.
const SCRIPT = `import * as Tone from "tone"
const { attack = 0.1, ...rest } = options, [first] = /[a/]/.exec(\`\${rest}\`)
const play = async (time: number, { gain }) => gain?.setValueAtTime(attack ** 2, time++)
class Voice<T> extends Tone.Synth { static async = 1; get level() { return first < 2 ? of : -1 } }
for (const type of new Set<string>(["a"])) if (type) play(0, { gain }); else continue
`;

describe.each([
  ["Csound", csound, {}, example("brass.csd")],
  ["SuperCollider", supercollider, {}, `${example("pad.scd")}\nVoice { var <a; *new { ^1 } }\nRoutine { 1 }`],
  ["JavaScript", javascript, {}, SCRIPT],
  ["TypeScript", javascript, { dialect: "ts" }, SCRIPT],
])("a quick parser for %s", (_, parser, config, text) => {
  it("gives Lezer's own trees, for sound text and for damaged", () => {
    const [plain, quick] = [parser.configure(config), quickParser(parser, config)];
    const damage = fc.tuple(fc.nat(text.length), fc.nat(8), fc.constantFrom("", ...'(){}[]<=,;."/\n'));
    fc.assert(
      fc.property(fc.array(damage, { maxLength: 3 }), (cuts) => {
        const damaged = cuts.reduce(
          (each, [at, length, stray]) => each.slice(0, at) + stray + each.slice(at + length),
          text,
        );
        expect(nodesOf(quick.parse(damaged))).toEqual(nodesOf(plain.parse(damaged)));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

it("searches the tables only once for a step that it has taken before", () => {
  const quick = quickParser(supercollider);
  const nodes = nodesOf(quick.parse("Env.perc(0.1, rel * 2)"));
  // With its table of actions wiped, Lezer itself would find no step to take.
  quick.data = quick.data.map(() => 0xffff);
  expect(nodesOf(quick.parse("Env.sine(0.5, dur * 3)"))).toEqual(nodes);
});
