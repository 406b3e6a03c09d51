import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { edit, inserted, move } from "../../../support/programs.ts";
import { listed, read, readOne } from "../../../support/text.ts";

const namesIn = (text) => readText(text).entries.map(({ name }) => name);
const SWELL = "(define swell '(0 0 1 1 2 0))";

it.each([
  ["1d-3", 0.001],
  ["2.5F1", 25],
  ["-.5s0", -0.5],
  ["+3/4", 0.75],
  ["1e2", 100],
  ["7.", 7],
])("takes %s for %d", (written, value) =>
  expect(read(`(make-env '(0 0 1 ${written}))`)).toBe(`(0,0)(1,${value})`),
);

describe("a list keeps the options of make-env", () => {
  it.each([
    ["through a name", "(define e '(0 0 1 1)) (define f e) (make-env f :scaler 2 :duration 3)"],
    [
      "through a name that is defined later",
      "(defun f () (make-env e :scaler 2 :duration 3)) (defvar e '(0 0 1 1))",
    ],
    [
      "as a keyword parameter's default",
      "(definstrument f (&key (e '(0 0 1 1)) (d 3)) (make-env :envelope e :scaler 2 :duration d))",
    ],
    ["as a default given by or", "(define (f e) (make-env (or e '(0 0 1 1)) 2 3))"],
    [
      "as an argument of the file's own function",
      "(define (f e) (make-env e :scaler 2 :duration 3)) (f '(0 0 1 1))",
    ],
  ])("%s", (_, text) => {
    expect(readOne(text)).toMatchObject({ length: 3, range: { atZero: 0, atOne: 2 } });
  });

  it("but not one that the call may change", () => {
    const text = "(define* (f e (d 3)) (make-env e :duration d :base 0)) (f '(0 0 1 1) 5)";
    expect([readOne(text).length, read(text)]).toEqual([null, "(0,0)(1,1,hold)"]);
  });
});

describe("data is not listed", () => {
  it.each([
    "(define steps '(0 2 4 5 7 9))",
    "(define pairs '(0 1 2 1)) (for-each display pairs)",
    "(define (sum xs) (apply + xs)) (sum '(0 3 1 2))",
    "(make-table :partials '(0 1 2 0.5))",
    "(make-piece :map '((1 ((vn (1 2 1 3 2 4))))) :palette '((1 2 3 2) (5 3 4 1 2)))",
    "(case n ((0 1 2 1) 'low))",
  ])("in %s", (data) => {
    expect(namesIn(`${data}\n${SWELL}`)).toEqual(["swell"]);
  });

  it("and a program with nothing else has no envelope", () => {
    expect(() => readText("(defun f () (g '(1 2 3 2)))")).toThrow(/found no envelope/);
  });

  it("while an envelope that nothing uses, or that has a fault, is", () => {
    expect(listed(`${SWELL} (define fade '(0 1 3 0)) (define amp-env '(0 0 2 1 1 0))`)).toEqual([
      "swell, 1: (0,0)(1,1)(2,0)",
      "fade, 1: (0,1)(3,0)",
      "amp-env, 1: x goes back from 2 to 1",
    ]);
  });
});

describe("scopes", () => {
  it("bind a let's names at once, and a let*'s in turn", () => {
    expect(read("(define a 1) (let ((a 2) (b a)) (make-env (list 0 0 b a)))")).toBe("(0,0)(1,2)");
    expect(read("(define a 1) (let* ((a 2) (b a)) (make-env (list 0 0 b a)))")).toBe("(0,0)(2,2)");
  });

  it("give an envelope its instrument, and the role of what it feeds", () => {
    const text = `(definstrument (bell)
  (let ((a (make-env '(0 1 1 0))) (i (make-env '(0 1 1 0))) (g (make-env '(0 1 1 0))))
    (do ((k 0 (+ k 1))) ((= k 9))
      (outa k (* (env a) (oscil carrier (+ (env g) (* (env i) (oscil modulator)))))))))`;
    expect(readText(text).entries.map(({ instrument, role }) => `${instrument} ${role}`)).toEqual([
      "bell amplitude",
      "bell fm-index",
      "bell pitch",
    ]);
  });
});

describe("under a base", () => {
  const text = "(make-env '(0 0 1 1 2 .5) :base 32)";

  it("a drag moves or adds a point, and the curvatures follow", () => {
    expect(move(text, 2, { y: 0.2 }, { shared: "follow" })).toBe(text.replace(".5", ".2"));
    expect(edit(text, inserted(0.5, 0.3), { shared: "follow" }).text).toBe(
      text.replace("0 0", "0 0 0.5 0.3"),
    );
  });

  it("an exact edit may move a time, but no level", () => {
    expect(move(text, 2, { x: 3 })).toBe(text.replace("2 .5", "3 .5"));
    expect(() => move(text, 2, { y: 0.2 })).toThrow(/curvatures follow from its levels/);
  });
});
