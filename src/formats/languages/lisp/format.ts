/** The breakpoint lists of CLM and Snd, alone or in `make-env`, and the original's other Lisp lists. */
import { type Format, STRAIGHT_LINES } from "../../format.ts";
import { commented } from "../../writing/pen.ts";
import { writePairs } from "../lists/format.ts";

const shared = {
  extension: "lisp",
  target: { ...STRAIGHT_LINES, noSteps: "CLM refuses two points at one x" },
  caption: commented(";"),
};

export const lisp: Format<"lisp"> = {
  ...shared,
  id: "lisp",
  label: "Lisp (CLM, Snd)",
  example: "(0 0 0.1 1 1 0)",
  write: (envelope, pen) => `(${writePairs(envelope, pen, " ")})`,
};

export const lispCommas: Format<"lisp-commas"> = {
  ...shared,
  id: "lisp-commas",
  label: "Lisp with commas",
  target: STRAIGHT_LINES,
  example: "(0,0,0.1,1,1,0)",
  write: (envelope, pen) => `(${writePairs(envelope, pen, ",")})`,
};

export const lispPairs: Format<"lisp-pairs"> = {
  ...shared,
  id: "lisp-pairs",
  label: "Lisp pairs",
  example: "((0 0)(0.1 1)(1 0))",
  write: (envelope, pen) => `((${writePairs(envelope, pen, " ", ")(")}))`,
};
