import { describe, expect, it } from "vitest";
import { readText } from "../../../src/formats/sources.ts";
import { listed, read, readOne } from "../../support/text.ts";

describe("Lisp", () => {
  it("lists a file's envelopes by name, and passes over spectra, comments and strings", () => {
    const file = `#| '(0 0 9 9) |#
(definstrument (bell dur partials (amp-env '(0 0 1 1 4 0)))
  "plays '(0 0 8 8)" ; '(0 0 7 7)
  (let* ((rise 1/4) (top (* rise 2))
         (index (make-env (list 0 0 rise top 1 0) :duration dur))
         (gain (make-env amp-env))
         (wave (partials->wave '(1 .5 2 .5)))
         (open (list 0 dur 1 0))
         (odd (make-env (reverse amp-env))))))
(define (tune) (bell 1 '(1 1 2 1) '(0 1 1 0)))`;
    expect(listed(file)).toEqual([
      "amp-env, 2: (0,0)(1,1)(4,0)",
      "index, 5: (0,0)(0.25,0.5)(1,0)",
      "open, 8: dur needs a value",
      'odd, 9: the points come from "(reverse amp-env)", which is known only when the code runs',
      "tune/amp-env, 10: (0,1)(1,0)",
    ]);
  });

  it("keeps make-env's points, and takes its constants as range and length", () => {
    const entry = readOne("(make-env '(0 0 100 1) :scaler 2 :offset 3 :duration 4)");
    expect(entry).toMatchObject({ length: 4, range: { atZero: 3, atOne: 5 }, computed: false, notices: [] });
    expect(readOne("(make-env '(0 0 1 1) :scaler amp)")).toMatchObject({
      range: null,
      notices: [expect.stringContaining("passed over")],
    });
  });

  it("bends each segment by its share of the base", () => {
    expect(read("(make-env '(0 0 1 1 2 .5) :base 32)")).toBe("(0,0)(1,1,c3.466)(2,0.5,c-0.662)");
  });

  it("takes the base that Snd's other functions are given", () => {
    expect(read("(define-envelope e '(0 0 1 1) 32)")).toBe("(0,0)(1,1,c3.466)");
    expect(read("(env-sound '(0 0 1 1) 0 #f 0)")).toBe("(0,0)(1,1,hold)");
  });

  it("asks for a name that a parameter hides or that set! may change", () => {
    expect(listed("(define a 1) (define (f a) (list 0 a 1 0))")).toEqual(["null, 1: a needs a value"]);
    expect(listed("(let ((a 1)) (if b (set! a 2)) (list 0 a 1 0))")).toEqual(["null, 1: a needs a value"]);
  });
});

describe("a name whose value depends on what has run is asked for", () => {
  it.each([
    "(let ((d 2)) (incf d) (list 0 0 d 1))",
    "(defvar d 2) (loop for d from 3 to 5 do (make-env (list 0 0 d 1)))",
    "(define d 2) (define (f) (set! d 3)) (f) (make-env (list 0 0 d 1))",
    "d = 1; { |c d| Env.perc(d) }",
    "double d = 1; if (c) d = 2; envelope e = [(0,0)(d,1)];",
    "const d = 1; function f(d) { s({ attack: d }) }",
    "let d = 1; if (c) d = 2; s({ attack: d })",
  ])("in %j", (text) => {
    expect(readText(text).entries.map(({ names }) => names)).toEqual([["d"]]);
  });
});

describe("Pd, Max and the numbers that look like them", () => {
  it.each([
    ["0, 1 100 0, 0.5 200 100;", "pd", "(0,0)(0.1,1)(0.3,0.5)"],
    ["1 10, 0 500 10", "pd", "(0,0)(0.01,1)(0.51,0)"],
    ["0 5, 1 10 5, 0 500 15", "pd", "(0,0)(0.005,0)(0.015,1)(0.515,0)"],
    ["1 10, 0.5 100 10\n0 500", "pd", "(0,0)(0.01,1)(0.11,0.5)|(0.61,0)"],
    ["[[0, 0, 1], [1, 1, 2]]", "comma-triples", "(0,0)(1,1,2)"],
    ["0,\n1 100 0,\n0 200 100", "pd", "(0,0)(0.1,1)(0.3,0)"],
    ["0 0,\n1 1,\n2 1\n3 0", "comma-pairs", "(0,0)(1,1)(2,1)(3,0)"],
    ["0,5 1\n1,5 0", "csv", "(0.5,1)(1.5,0)"],
    ["0 \\, 1 100 50", "pd", "(0,0)(0.05,0)(0.15,1)"],
    ["0., 1. 100 0.5 200 0. 300", "max", "(0,0)(0.1,1)(0.3,0.5)(0.6,0)"],
    ["0, 1 100\n0 200", "max", "(0,0)(0.1,1)|(0.3,0)"],
    ["0, 1 100 -0.5 0 200 0", "max", "(0,0)(0.1,1,c-2.817)(0.3,0)"],
  ])("reads %j as %s", (text, format, points) => {
    expect([readOne(text).format, read(text)]).toEqual([format, points]);
  });

  it.each([
    ["0, 1 $1 0, $2 200 $1", "pd", "(0,0)(0.1,1)(0.3,0.5)"],
    ["1 $1, $2 200 $1", "pd", "(0,0)(0.1,1)(0.3,0.5)"],
    ["\\$2 \\, 1 \\$1 0 \\, 0 200 \\$1;", "pd", "(0,0.5)(0.1,1)(0.3,0)"],
    ["0, 1 $1 $2 200\n0 $1", "max", "(0,0)(0.1,1)(0.3,0.5)|(0.4,0)"],
    ["1 $1 $2 200", "max", "(0,0)(0.1,1)(0.3,0.5)"],
  ])("asks for the arguments of %j, and reads it as %s", (text, format, points) => {
    const [{ status, names }] = readText(text).entries;
    expect([status, names.toSorted()]).toEqual(["needs-values", ["$1", "$2"]]);
    const options = { values: { $1: 100, $2: 0.5 } };
    expect([readOne(text, options).format, read(text, options)]).toEqual([format, points]);
  });

  it("refuses an argument in a list of points", () => {
    expect(() => readOne("0 0 1 $1", { from: "pairs" })).toThrow('column 7: "$1" is not a number');
  });

  it("says how to have two bare lines read as a row of x and a row of y", () => {
    const hint = /begin them with the headings x and y/;
    expect(readText("0 0.1 0.5 1\n0 1 0.5 0").entries[0].notices).toEqual([expect.stringMatching(hint)]);
    expect(() => readOne("0,0.1,0.5,1,2\n0,1,0.5,0.2,0")).toThrow(hint);
    expect(read("x 0 0.1 0.5 1\ny 0 1 0.5 0")).toBe("(0,0)(0.1,1)(0.5,0.5)(1,0)");
    expect(readText("0 0 1 1\n0 1 1 0").entries[0].notices).toEqual([]);
  });

  it("does not take triples that lack a number for ramps", () => {
    expect(() => readOne("0 0, 1 1 2, 3 0 4")).toThrow(/3 numbers, but this has 2/);
  });

  it("refuses a Max message whose second list would cancel the first", () => {
    expect(() => readOne("0, 1 100 1 50, 0 200")).toThrow(/would cancel/);
  });
});

describe("a form that is not read is named", () => {
  it.each([["a line of prose, no more", "found no envelope"]])("in %j", (text, cause) => {
    expect(() => readText(text)).toThrow(cause);
  });
});

describe("tables", () => {
  it.each([
    "time,gain\n0,1\n1.5,0.25",
    "Fade out\n\ntime;gain\n0;1\n\n;\n1,5;0,25\n",
    "sep=;\nx;y\n0;1\n1,5;0,25",
    '"t","v"\n"0","1"\n"1,5","0,25"',
    "0\t1\n1,5\t0,25",
    "t v\n0   1\n1.5 0.25",
    "Take 2\n0 1\n1.5 0.25",
    "# x y\n0 1\n1.5 0.25",
    "x,y\n０,１\n１.５,０.２５",
    "x,y,\n0,100%,\n1.5,25%,\n",
    ",time,gain\n0,0,1\n1,1.5,0.25",
    "gain,time\n1,0\n0.25,1.5",
    "gain,time_s\n1,0\n0.25,1.5",
    "x,0,1.5\ny,1,0.25",
    "t,v\n0,1 # loud\n1.5,0.25 // soft",
    "# t v\n0 1 # loud\n1.5 0.25",
    "x,y,note\n0,1,loud\n1.5,0.25,soft\n\nMeasured on Monday",
    "| x | y |\n|---|---|\n| 0 | 1 |\n| 1.5 | 0.25 |",
  ])("reads %j", (text) => {
    expect(read(text)).toBe("(0,1)(1.5,0.25)");
  });

  it("makes an envelope of each column", () => {
    expect(listed("t,left,right\n0,0,1\n1,1,0")).toEqual(["left, 1: (0,0)(1,1)", "right, 2: (0,1)(1,0)"]);
  });

  it("gives each y its own x where the two alternate", () => {
    expect(listed("x1,y1,x2,y2\n0,0,0,1\n1,1,2,0")).toEqual(["y1, 1: (0,0)(1,1)", "y2, 2: (0,1)(2,0)"]);
  });

  it("reads a table that runs across the page", () => {
    expect(read("Zeit;0;0,1;1\nPegel;0;1;0")).toBe("(0,0)(0.1,1)(1,0)");
    expect(() => readOne("x,0,1,2\ny,0,1")).toThrow(/Line 2.*3 cells/);
  });

  it("takes a length from a column of milliseconds", () => {
    expect(readOne("time (ms),y\n0,0\n250,1").length).toBe(0.25);
  });

  it.each([
    ["x,y\n0,0\n1,oops\n2,0", /Line 3, column 3: "oops" is not a number/],
    ["x,y\n0,0\nn/a,n/a\n2,0", /Line 3.*not a number/],
    ["x,y\n0,0\n1,\n2,0", /Line 3.*has no y/],
    ["x,y\nn/a,0\n1,1\n2,0", /Line 2.*not a number/],
    ["x,y\n#DIV/0!,0\n1,1\n2,0", /Line 2.*not a number/],
    ["0 0\n1 1\n#N/A 2\n3 0", /Line 3.*not a number/],
    ["x,y\n,0\n1,1\n2,0", /Line 2.*has no x/],
    ["x,y\n0,\n1,1\n2,0", /Line 2.*has no y/],
    ["x,y\n0,0\n1,(0.5)", /Line 3.*not a number/],
    ['x,y\n0,5\n1,"1,234"', /decimal mark or a thousands separator/],
    ["x,y\n0,0\n1,5,0,25", /4 cells/],
  ])("refuses %j", (text, message) => {
    expect(() => readOne(text)).toThrow(message);
  });
});
