import { parser as javascript } from "@lezer/javascript";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse as parseScript } from "../../../src/formats/languages/javascript/code.ts";
import { parser as supercollider } from "../../../src/formats/languages/supercollider/parser.ts";
import { parse as parseSuperCollider } from "../../../src/formats/languages/supercollider/parsing/parts.ts";
import { readText } from "../../../src/formats/sources.ts";
import { Source } from "../../../src/formats/text/source.ts";
import { nodesOf } from "../../support/trees.ts";

const LANGUAGES = {
  SuperCollider: {
    whole: supercollider,
    inParts: (text) => parseSuperCollider(text).tree,
    statements: [
      "SynthDef(\\a, { |rel = 1|\nEnvGen.kr(Env.perc(0.1, rel));\nOut.ar(0, 0);\n}).add;",
      "(\n~a = 1;\nEnv.perc(~a)\n)",
      '"a string );\nEnv.perc".postln;',
      "/* one /* two */ ;\nEnv.perc(1);\n*/",
      "~open = [$(, '(', \\b]; // )",
      "Routine { 1 }\n\t.play;",
      "Voice : Object {\n*new { ^1 }\n}",
    ],
  },
  JavaScript: {
    whole: javascript.configure({ dialect: "ts" }),
    inParts: (text) => parseScript(new Source(text))[0].tree,
    statements: [
      "function f(a) {\nconst b = a;\nreturn b;\n}",
      "const text = `(\nconst inside = ${1}\n`;",
      "const pattern = /[({]/;",
      "let poly = new PolySynth<Synth>();",
      "export const level: number = 0.5;",
      "/*\nconst unused = 1; */",
      "if (a)\nvar b = ')';",
    ],
  },
};

describe.each(Object.entries(LANGUAGES))(
  "%s that is parsed in parts",
  (_, { whole, inParts, statements }) => {
    it("has the nodes of one whole parse, whatever was parsed before", () => {
      const program = fc.array(fc.constantFrom(...statements), { minLength: 1, maxLength: 6 });
      fc.assert(
        fc.property(program, (lines) => {
          const text = `a = 1;\n${lines.join("\n")}\n`;
          expect(nodesOf(inParts(text))).toEqual(nodesOf(whole.parse(text)));
        }),
        { seed: 1, numRuns: 300 },
      );
    });
  },
);

it("finds a long text's envelopes when its opening is in another language", () => {
  const opening = "SynthDef(\\a, { Out.ar(0, SinOsc.ar) }).add;\n".repeat(500);
  const { entries } = readText(`${opening}instr 1\nkenv linseg 0, 1, 1\nendin\n`);
  expect(entries.map(({ name, format }) => [name, format])).toEqual([["kenv", "csound"]]);
});
