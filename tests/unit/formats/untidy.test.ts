import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findFault, Refusal } from "../../../src/envelope/envelope.ts";
import { decodeText, FORMATS, MAX_TEXT_SIZE, TextError, writeEnvelope } from "../../../src/formats/index.ts";
import { readText } from "../../../src/formats/sources.ts";
import { seeded } from "../../support/arbitraries.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";
import { read, readOne } from "../../support/text.ts";

const SAMPLES = {
  musickit: ["[(0, -0.5)\n(1, 1)]", "//"],
  scorefile: ["envelope e = [(0, -0.5)\n(1, 1)];", "//"],
  lisp: ["(define e '(0 -0.5\n1 1))", ";"],
  pairs: ["0 -0.5\n1 1", "#"],
  triples: ["0 -0.5 1,\n1 1 2", "#"],
  csound: ["k1 linseg -0.5,\n1, 1", ";"],
  supercollider: ["Env([-0.5, 1],\n[1], 'sin')", "//"],
  pd: ["-0.5, 1 1000 0", "#"],
  csv: ['"x","y"\n0,-0.5\n1,1', "#"],
};

const CHANGES = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "Windows line ends": (text) => `${text}\n`.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => `${text}\n`.replaceAll("\n", "\r"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "a Unicode minus": (text) => text.replace("-0", "\u22120"),
  "curly quotes": (text) => text.replaceAll("'", "\u2019").replace(/"(\w)"/g, "\u201c$1\u201d"),
  "a Markdown fence": (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  comments: (text, mark) => `${mark} take 2, 3 and 4\n${text}\n${mark} the end`,
  "short numbers": (text) => text.replace("0.5", ".5").replace(/\b1\b/, "1."),
  "signs and exponents": (text) => text.replace("0.5", "5E-1").replace(/(?<!-)\b1\b/, "+1"),
};

describe.each(Object.entries(SAMPLES))("%s", (_, [text, mark]) => {
  it.each(Object.entries(CHANGES))("reads the same with %s", (_, change) => {
    expect(read(change(text, mark))).toBe(read(text));
  });
});

it.each(["0,0,1,1,", "0 0 1 1;", "(0,0,1,1,)", "k1 linseg 0, 1, 1,", "Env([0, 1,], [1],);", "`0 0 1 1`"])(
  "reads %s, whatever trails",
  (text) => {
    expect(read(text)).toBe("(0,0)(1,1)");
  },
);

describe("decoding", () => {
  const text = "; López’s “café”\n(0 0 1 1)";
  const utf16 = Buffer.from(text, "utf16le");
  const withBytes = (table) => Uint8Array.from(text, (letter) => table[letter] ?? letter.charCodeAt(0));
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 with no mark", utf16],
    ["Windows-1252", withBytes({ "’": 0x92, "“": 0x93, "”": 0x94 })],
    ["Mac Roman", withBytes({ ó: 0x97, é: 0x8e, "’": 0xd5, "“": 0xd2, "”": 0xd3 })],
  ])("reads %s", (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  it("knows each code page's no-break space and dash among bare numbers", () => {
    for (const [space, dash] of [
      [0xa0, 0x96],
      [0xca, 0xd0],
    ]) {
      expect(read(decodeText(Uint8Array.of(48, space, dash, 49, space, 49, space, 49)))).toBe("(0,-1)(1,1)");
    }
  });
});

describe("limits", () => {
  const numbers = (count, spell, between = " ") =>
    Array.from({ length: count }, (_, index) => spell(index)).join(between);

  it("refuses more than 32 MB", () => {
    expect(() => readText(" ".repeat(MAX_TEXT_SIZE + 1))).toThrow(/32 MB/);
    expect(() => decodeText(new Uint8Array(MAX_TEXT_SIZE + 1))).toThrow(/32 MB/);
  });

  it("reads 200,000 points", () => {
    expect(readOne(numbers(200_000, (x) => `${x} 1`)).envelope.points).toHaveLength(200_000);
  });

  it.each([
    ["pairs", () => numbers(200_001, (x) => `${x} 1`)],
    ["MusicKit", () => `[${numbers(200_001, (x) => `(${x},1)`)}]`],
    ["Csound", () => `k1 linseg 0${", 1, 1".repeat(200_000)}`],
    ["a table", () => `x,y\n${numbers(200_001, (x) => `${x},1`, "\n")}`],
    ["a short Env", () => "Env(0 ! 1e9, 1)"],
  ])("refuses more than 200,000 points in %s", (_, make) => {
    expect(() => readText(make())).toThrow(/200,000 points/);
  });

  it.each(["(", "Env([", "k1 linseg (", "[(0,"])("refuses nesting more than 500 deep after %s", (start) => {
    expect(() => readText(start + "(".repeat(100_000))).toThrow(/500 deep/);
  });

  it("reads arithmetic that is nested just within the limit", () => {
    expect(read(`k1 linseg 0, 1, ${"(0+".repeat(490)}1${")".repeat(490)}`)).toBe("(0,0)(1,1)");
  });

  it("reads names that double the work on every line", () => {
    const doubling = numbers(60, (line) => `i${line + 1} = i${line} + i${line}`, "\n");
    expect(readOne(`i0 = 1\n${doubling}\nk1 linseg 0, 1, i60`).envelope.points[1].y / 2 ** 60).toBeCloseTo(
      1,
      12,
    );
  });
});

describe("damaged text", () => {
  const whole = FORMATS.flatMap(({ id, example }) => [
    example,
    writeEnvelope(env(MANUAL_EXAMPLE), id).text,
  ]).concat(
    "(let ((a 1)) (make-env (list 0 a 1 (* a 2)) :base 3 :scaler a))",
    "a = 0.5; Env.xyc([[0, 1, \\wel], [a, 0]]); Env.adsr(a, curve: [1, \\sqr])",
    "ia = p3 / 2\nk1 adsr ia, .1, .5, .1\nf 1 0 16 25 0 1 16 [2*3]",
  );
  const splinter = fc.oneof(
    fc.constantFrom(
      ..."()[]{}|,;:'\"\\\n -+*/.e0#=!",
      "1e999",
      "1e308",
      "-1e308",
      "1e-320",
      "nan",
      "/0",
      "/*",
      "__proto__",
    ),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...whole), fc.array(fc.tuple(fc.nat(), fc.nat(4), splinter), { maxLength: 4 }))
    .map(([text, cuts]) =>
      cuts.reduce(
        (rest, [at, length, added]) =>
          rest.slice(0, at % (rest.length + 1)) + added + rest.slice((at % (rest.length + 1)) + length),
        text,
      ),
    );
  const refusing = (Kind, run) => {
    try {
      return run();
    } catch (error) {
      expect(error).toBeInstanceOf(Kind);
    }
  };

  it("is read as a sound envelope that can be written, or refused with a place", () => {
    const from = fc.option(fc.constantFrom(...FORMATS.map(({ id }) => id)), {
      nil: undefined,
      freq: 2,
    });
    fc.assert(
      fc.property(damaged, from, fc.constantFrom(...FORMATS), (text, from, { id }) => {
        for (const entry of refusing(TextError, () => readText(text, { from }).entries) ?? []) {
          expect(entry.error?.from ?? entry.from).toBeLessThanOrEqual(text.length);
          if (entry.status !== "read") continue;
          expect(findFault(entry.envelope)).toBeNull();
          expect([entry.length ?? 0, ...Object.values(entry.range ?? {})].every(Number.isFinite)).toBe(true);
          const written = refusing(Refusal, () => writeEnvelope(entry.envelope, id));
          expect(`${written?.text} ${written?.error} ${written?.losses}`).not.toMatch(/NaN|Infinity/);
        }
      }),
      seeded(3000),
    );
  });
});
