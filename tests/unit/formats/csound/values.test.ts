import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { piece } from "../../../support/csound.ts";
import { listed, read, readOne } from "../../../support/text.ts";

/** What `ix` comes to after `body`, or the cause if it cannot be known. */
function valueOf(body, { score = "i1 0 2 60", header = "", before = "", after = "", ...options } = {}) {
  const text = before + piece(`${body}\nkenv linseg 0, 1, ix`, score, header) + after;
  const entry = readText(text, options).entries.find(({ name }) => name === "kenv");
  return entry.envelope ? Number(entry.envelope.points[1].y.toFixed(6)) : entry.error.cause;
}
const ASKS = "ix needs a value";

describe("arithmetic", () => {
  it.each([
    ["2^3^2", 64],
    ["-2^2", 4],
    ["-7 % 3", -1],
    ["round(2.5) + round(3.5)", 6],
    ["int(-1.5) + frac(-1.5)", -1.5],
    ["(1 == 1 || 1 == 0 && 1 == 0 ? 1 : 0)", 0],
    ["limit(5, 3, 1) + wrap(5, 0, 2) + mirror(5, 0, 2)", 4],
    ["cpsoct(octpch(8.09)) + mtof(p4 + 9) + cpspch(pchmidinn(57))", 1100],
    ["ampdbfs(0) + sr / kr", 32778],
    ["$M_PI", 3.141593],
    ["p(4) + pcount()", 64],
  ])("makes %s %d", (expression, value) => {
    expect(valueOf(`ix = ${expression}`)).toBe(value);
  });

  it("follows the header's tuning and full scale", () => {
    expect(valueOf("ix = cpsmidinn(69) * ampdbfs(0)", { header: "A4 = 415\n0dbfs = 2" })).toBe(830);
  });
});

describe("the order of an instrument's start", () => {
  it.each([
    ["if p4 < 50 then\nix = 1\nelseif p4 < 70 then\nix = 2\nelse\nix = 3\nendif", 2],
    ["if p4 = 60 igoto high\nix = 1\nigoto done\nhigh: ix = 2\ndone:", 2],
    ["ix = 1\nif p4 > 0 then\nif p4 > 1 goto done\nendif\nix = 2\ndone:", 1],
    ["ix = 0\nicount = 0\nagain:\nix += icount\nloop_le icount, 1, 4, again", 10],
    ["ix = 1\nuntil ix > p4 do\nix *= 2\nod", 64],
    ["ix = 1\nswitch p4\ncase 50, 60\nix = 2\ndefault\nix = 3\nendsw", 2],
    ["ix = 1\nkgate metro 1\nif kgate == 1 then\nix = 2\nendif", 2],
    ["ix = 1\nif rnd(1) > 0.5 then\nix = 2\nendif", ASKS],
    ["if rnd(1) > 0.5 igoto other\nix = 1\nigoto done\nother: ix = 2\ndone:", ASKS],
    ["ix = 1\nif rnd(1) > 0.5 && p4 < 0 then\nix = 2\nendif", 1],
    ["ix = 0\nwhile ix >= 0 do\nix += 1\nod", ASKS],
    ["iAll[] fillarray 3, 4, 5\niAll[1] = iAll[2] * 2\nix = iAll[1] + lenarray(iAll)", 13],
    ["iAll[] fillarray 3, 4\niCopy[] = iAll\niCopy[0] = 9\nix = iAll[0]", 3],
    ["iGrid[][] init 2, 3\niGrid[1][2] = 7\nix = iGrid[1][2] + iGrid[0][0]", 7],
    ["iAll[] fillarray 3, 4\niAll[int(rnd(2))] = 9\nix = iAll[0]", ASKS],
    ["iunused, ix passign 3", 60],
    ["kx init 3\nkx = 4\nix = i(kx)", 3],
    ["ix ctrl7 1, 7, 0, 10", ASKS],
    ["initc7 1, 7, 1\nix ctrl7 1, 7, 0, 10", 10],
  ])("in %j gives %j", (body, value) => {
    expect(valueOf(body)).toBe(value);
  });

  it("shows an envelope in a branch for the first note that takes it", () => {
    const text = piece(
      "if p4 > 0 then\nkup linseg 0, p3, p4\nelse\nkdown linseg p4, p3, 0\nendif",
      "i1 0 1 5\ni1 1 2 -5",
    );
    expect(listed(text)).toEqual(["kup, 5: (0,0)(1,5)", "kdown, 7: (0,-5)(2,0)"]);
    expect(readText(text, { scoreNote: 1 }).entries[1].notices).toEqual([
      expect.stringContaining("does not take the branch"),
    ]);
  });

  it("sees what earlier notes have done to a global variable", () => {
    const header = "giCount init 0\ninstr 2\ngiCount += 1\nendin";
    expect(valueOf("ix = giCount", { header, score: "i2 0 1\ni2 1 1\ni1 2 1\ni2 3 1" })).toBe(2);
    expect(valueOf("ix = giCount", { header, score: "{ 99 K\ni2 0 1\n}\ni1 2 1" })).toBe(
      "giCount needs a value",
    );
  });

  it("asks for a control variable that moves", () => {
    const header = "gkx init 1\ninstr 2\ngkx = gkx + 1\nendin";
    expect(valueOf("ix = i(gkx)", { header, score: "i2 0 9\ni1 1 1" })).toBe("gkx needs a value");
  });
});

describe("a table", () => {
  it.each([
    ["ix table 1, 5", "f5 0 4 2 1 2 4", 0.5],
    ["ix tablei 0.375, 5, 1", "f5 0 4 -2 1 2 4", 3],
    ["ix table 9, 5", "f5 0 4 -2 1 2 3 4", 4],
    ["ix table 9, 5, 0, 0, 1", "f5 0 4 -2 1 2 3 4", 2],
    ["ix = table(4, 5) + ftlen(5)", "f5 0 17 -7 0 16 32", 24],
    ["ix table 0, 5", "f5 0 2 -2 1\nf5 9 2 -2 7", 1],
    ["itab ftgen 0, 0, 0, -2, 6, 7\ntableiw 9, 0, itab\nix = tab_i(0, itab) + tab_i(1, itab)", "", 16],
    ["ix table 0, 5", 'f5 0 0 1 "voice.wav" 0 0 0', ASKS],
    ["tableiw 9, rnd(2), 5\nix table 0, 5", "f5 0 4 -2 1 2", ASKS],
  ])("in %j, after %j, gives %j", (body, table, value) => {
    expect(valueOf(body, { score: `${table}\ni1 0 1` })).toBe(value);
  });
});

describe("a user-defined opcode", () => {
  it("is worked out, with its defaults and its own calls", () => {
    const header =
      "opcode Power, i, ip\nibase, in xin\nif in > 1 then\nibase *= Power(ibase, in - 1)\nendif\nxout ibase\nendop";
    expect(valueOf("ix = Power(2, 3) + Power(5)", { header })).toBe(13);
    expect(valueOf("ix Power 2, 999", { header })).toMatch(/needs? /);
  });

  it("has its envelope read for the note that calls it, or else by itself", () => {
    const header = "opcode Swell, k, i\nitop xin\nkenv linseg 0, p3, itop\nxout kenv\nendop";
    expect(readOne(piece("kamp Swell p4", "i1 0 2 5", header))).toMatchObject({ instrument: "1", line: 4 });
    expect(read(piece("kamp Swell p4", "i1 0 2 5", header))).toBe("(0,0)(2,5)");
    expect(readText(piece("", "", header)).entries).toMatchObject([{ instrument: "Swell", names: ["itop"] }]);
  });
});

describe("the preprocessor", () => {
  it.each([
    ["ix = 6 / $SUM", "#define SUM #1+2#", 8],
    ["$SET(x'4)", "#define SET(name'value) #\ni$name = $value. * 2\n#", 8],
    [
      "#ifndef A\nix = 1\n#else\n#ifdef B\nix = 2\n#else\nix = 3\n#end\n#end",
      "#define A ##\n#define B ##\n#undef B",
      3,
    ],
    ["ix = 1 ; $A\n/* ix = 2 */ // ix = 3", "#define A #\nix = 4#", 1],
    ["ix = $A", "#define A #1 + $A#", "$A needs a value"],
  ])("makes of %j, after %j, %j", (body, header, value) => {
    expect(valueOf(body, { header })).toBe(value);
  });

  it("takes macros from the options, and the user's value before all", () => {
    expect(valueOf("ix = $A", { before: "<CsOptions>\n--omacro:A=7\n</CsOptions>\n" })).toBe(7);
    expect(valueOf("ix = $A", { header: "#define A #7#", values: { $A: 8 } })).toBe(8);
  });

  it("includes files, each from its own folder, and never from outside the first", () => {
    const texts = {
      "lib/a.inc": '#include "b.inc"\n#include "../../secret"\n#include "/etc/secret"\n#include "a.inc"',
      "lib/b.inc": "giTop = 5",
    };
    const asked = new Set();
    const beside = (path) => (asked.add(path), texts[path] ?? null);
    expect(valueOf("ix = giTop", { header: '#include "lib/a.inc"', files: { beside } })).toBe(5);
    expect([...asked]).toEqual(Object.keys(texts));
  });

  it("refuses macros that double without end", () => {
    const doubling = Array.from({ length: 30 }, (_, at) => `#define M${at + 1} #$M${at} $M${at}#`).join("\n");
    expect(() => valueOf("$M30", { header: `#define M0 #${" ".repeat(999)}#\n${doubling}` })).toThrow(
      /too much text/,
    );
  });
});

describe("a widget", () => {
  const cabbage = (line) => ({ before: `<Cabbage>\n${line}\n</Cabbage>\n` });
  const csoundQt = (type, inner) => ({
    after: `<bsbPanel><bsbObject type="BSB${type}" version="2"><objectName>x</objectName>${inner}</bsbObject></bsbPanel>`,
  });

  it.each([
    [cabbage('hslider bounds(0, 0, 9, 9) range(0, 9, 4, 0.5) channel("x") ; range(0, 1, 1)'), 4],
    [cabbage('#define LOOK range(0, 9, 5)\nrslider channel("x"), $LOOK'), 5],
    [cabbage('hrange channel("low", "x"), range(0, 9, 2:7)'), 7],
    [cabbage('xypad channel("y", "x"), rangeX(0, 9, 1), rangeY(0, 9, 8)'), 8],
    [cabbage('combobox channel("x"), text("a", "b")'), 1],
    [cabbage('rslider channel("other"), range(0, 9, 4)'), ASKS],
    [csoundQt("Knob", "<minimum>0</minimum><maximum>9</maximum><value>2.50000000</value>"), 2.5],
    [csoundQt("Dropdown", "<value>0</value><selectedIndex>3</selectedIndex>"), 3],
    [csoundQt("CheckBox", "<selected>true</selected><pressedValue>6</pressedValue>"), 6],
    [{ after: "<MacGUI>\nioSlider {5, 5} {20, 200} 0.0 9.0 3.5 x\n</MacGUI>" }, 3.5],
  ])("in %j starts as %j", (setting, value) => {
    expect(valueOf('ix chnget "x"', setting)).toBe(value);
  });

  it("reaches a note through an instrument that reads it now and then", () => {
    const header = 'instr 9\nktrig metro 10\nif ktrig == 1 then\ngkx invalue "x"\nendif\nendin';
    expect(valueOf("ix = i(gkx)", { header, score: "", ...csoundQt("HSlider", "<value>0.25</value>") })).toBe(
      0.25,
    );
  });
});
