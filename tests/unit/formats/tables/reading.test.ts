import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { seeded } from "../../../support/arbitraries.ts";
import { read, readOne, spelled } from "../../../support/text.ts";

const fixture = (name) =>
  readFileSync(new URL(`../../../fixtures/ordinary/${name}`, import.meta.url), "utf8");
const named = (text) =>
  readText(text).entries.map(
    ({ name, envelope, error }) => `${name}: ${envelope ? spelled(envelope) : error.cause}`,
  );

describe("an ordinary table", () => {
  it.each([
    ["header-line-break.csv", "amp (dB): (0,0)(1,1)", "cutoff: (0,200)(1,4000)"],
    ["hash-index-header.csv", "amp: (0,0)(0.1,1)(0.5,0.7)"],
    ["space-decimal-comma.txt", "a: (0,0)(0.5,1)(1,0)"],
    ["semicolon-thousands.csv", expect.stringContaining('Hz: "1.500" may be 1.5 or 1500')],
    ["thousands-settled.csv", "Hz: (0,200)(0.5,1500.5)(1.25,4000)"],
    ["units-row.csv", "amp: (0,0)(1,1)(2,0)", "cutoff: (0,200)(1,4000)(2,200)"],
    ["sep-line.csv", "null: (0,0)(0.5,1)(1,0)"],
    ["names-collide.csv", "音量: (0,0)(0.1,1)(1,0)", "音程: (0,1)(0.1,2)(1,1)"],
  ])("%s", (name, ...envelopes) => expect(named(fixture(name))).toEqual(envelopes));

  it.each([
    "sep=|\ntime|amp\n0|0\n0.5|1\n2|0",
    '\ufeff"sep=,"\r\ntime,amp\r\n0,0\r\n0.5,1\r\n2,0\r\n',
    "sep=\t\ntime\tamp\n0\t0\n0,5\t1\n2\t0",
    "time;amp\n[s];[V]\n0;0\n0,5;1\n2;0",
    "time,amp\ns,1\n0,0\n0.5,1\n2,0",
    "time,amp\ns,\n0,0\n0.5,1\n2,0",
    "time,amp\nfloat,float\n0,0\n0.5,1\n2,0",
    "Zeit\tamp\ns\tdB\nUhr\tlinks\n0\t0\n0,5\t1\n2\t0",
    "Dauer amp\n(s) (dB)\n0 0\n0.5 1\n2 0",
    "| time | amp |\n|--:|:--|\n| 0 | 0 |\n| 0.5 | 1 |\n| 2 | 0 |",
    "# time amp\n1 0 0\n2 0.5 1\n3 2 0",
    "#;Dauer;amp\n1;0;0\n2;0,5;1\n3;2;0",
    "Lfd.;Dauer;amp\n1;0;0\n2;0,5;1\n3;2;0",
    "序号,时间,amp\n1,0,0\n2,0.5,1\n3,2,0",
    ",Unnamed: 0,time,amp\n0,7,0,0\n1,3,0.5,1\n2,9,2,0",
    "Point No.,time,amp\n10,0,0\n20,0.5,1\n30,2,0",
    "time,amp,id\n0,0,1\n0.5,1,2\n2,0,3",
    '"time","amp"\n"1",0,0\n"2",0.5,1\n"3",2,0',
    'time,amp,note\n0,0,"one, ""two""\n3,4"\n0.5,1,5" cone\n2,0,',
    'time,amp\n0,0\n"0,5",1\n2,0',
    "x,s,0,0.5,2\namp,dB,0,1,0",
  ])("%j has one envelope, named by its heading", (text) => {
    expect(named(text)).toEqual(["amp: (0,0)(0.5,1)(2,0)"]);
  });

  it.each([
    ["time,amp,index\n0,0,1\n1,1,5\n2,0,7", "amp index"],
    ["n,left,right\n0,0,1\n480,1,1\n960,1,0", "left right"],
    ["bar,left,right\n1,0,1\n2,0.5,1\n3,1,0", "left right"],
    ["time,440,880\n0,0,1\n1,1,0", "440 880"],
    ['t,"Osc 1 # left","say ""a"""\n0,0,1\n1,1,0', 'Osc 1 # left say "a"'],
    ["x1,a,x2,b\n0,0,0,1\n1,1,2,0\n2,0,,", "a b"],
  ])("%j has the envelopes %s", (text, names) => {
    const { entries } = readText(text);
    expect(entries.map(({ name, error }) => error?.message ?? name).join(" ")).toBe(names);
  });

  it("takes milliseconds from a row of units", () => {
    expect(readOne("time,amp\nms,-\n0,0\n250,1").length).toBe(0.25);
  });

  it.each([1500, 5000])("has all of %i columns read", (count) => {
    const row = (first, cell) => [first, ...Array.from({ length: count }, (_, n) => cell(n))].join();
    const all = named([row("t", (n) => `partial ${n}`), row(0, () => 0), row(1, (n) => n)].join("\n"));
    expect([all.length, all.at(-1)]).toEqual([count, `partial ${count - 1}: (0,0)(1,${count - 1})`]);
  });

  it("has all of a long row of points read", () => {
    const numbers = Array.from({ length: 3000 }, (_, n) => n).join();
    expect(readOne(`x,${numbers}\ny,${numbers}`).envelope.points).toHaveLength(3000);
  });

  it.each([
    ["t,a\n0,0,0,0\n0,5,1,0", /Line 2.*4 cells.*needs quotes/],
    ["Uhr,a,b\n0:00,0,0\n0:01,1,1", /"0:00" is not a number/],
  ])("%j is refused", (text, cause) => expect(readText(text).entries[0].error.message).toMatch(cause));
});

describe("the marks in a table's numbers", () => {
  it.each([
    ["t;Hz\n0;1.500\n0,5;4.000", "(0,1500)(0.5,4000)"],
    ["t;Hz\n0;1.500\n0.5;4.000", "(0,1.5)(0.5,4)"],
    ["t;Hz\n0;1.500\n1;1.000.000", "(0,1500)(1,1000000)"],
    ["t\tHz\n0\t1,500\n0.5\t4,000", "(0,1500)(0.5,4000)"],
    ["t\tHz\n0,000\t1,500\n1,000\t4,000", "(0,1.5)(1,4)"],
    ['t,Hz\n0,"1,500"\n0.5,"4,000.5"', "(0,1500)(0.5,4000.5)"],
    ["t,Hz\n0,1.500\n1,4.000", "(0,1.5)(1,4)"],
    ["t;Hz\n0;1 500\n0,5;4\u202f000,5", "(0,1500)(0.5,4000.5)"],
    ["t;Hz\n0;1'500.5\n1;1,5E+03", "(0,1500.5)(1,1500)"],
    ["t Hz\n0,0 200\n0,5 100", "(0,200)(0.5,100)"],
    ["0,0 0,0\n0,5 1,0\n1,0 0,0", "(0,0)(0.5,1)(1,0)"],
    ["0,0 1,1\n2,0 3,1", "(0,0)(1,1)(2,0)(3,1)"],
  ])("are settled in %j", (text, points) => expect(read(text)).toBe(points));

  it.each([
    "t;Hz\n0;200\n1;1,500",
    "t\tHz\n0\t200\n1\t1.500",
    "t;Hz\n0.5;0,5\n1;1.500",
    't,Hz\n0,2\n1,"1,500"',
  ])("stay open in %j", (text) => expect(() => readOne(text)).toThrow(/may be 1.5 or 1500/));

  it("give the right numbers or a refusal, whatever the separator, the locale and the quotes", () => {
    const values = fc.array(fc.tuple(fc.integer({ min: -3e6, max: 3e6 }), fc.nat(3)), {
      minLength: 2,
      maxLength: 6,
    });
    const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH");
    fc.assert(
      fc.property(
        values,
        locale,
        fc.constantFrom(..."; \t|,"),
        fc.boolean(),
        fc.boolean(),
        (digits, where, separator, useGrouping, quotesAll) => {
          const ys = digits.map(([whole, decimals]) => whole / 10 ** decimals);
          const cell = (number) => {
            const text = number.toLocaleString(where, { useGrouping });
            return quotesAll || text.replace(/\s/g, " ").includes(separator) ? `"${text}"` : text;
          };
          const text = [["t", "v"], ...ys.map((y, x) => [cell(x), cell(y)])].map((row) =>
            row.join(separator),
          );
          const [{ envelope, error }] = readText(text.join("\r\n")).entries;
          // Where commas only part the cells, a point is a decimal point.
          fc.pre(separator !== "," || where !== "de-DE" || ys.some((y) => y % 1));
          if (error) expect(error.cause).toMatch(/may be/);
          else expect(envelope.points.map(({ y }) => y)).toEqual(ys);
        },
      ),
      seeded(1000),
    );
  });
});
