/** The objects that turn lists of numbers into ramps. */
import { clamp } from "../../../envelope/numbers.ts";
import { constant, operation, type Term } from "../../program/term.ts";
import { curvatureOf } from "../../writing/messages.ts";
import type { Generator } from "./ramps.ts";

export const VLINE: Generator = { name: "vline~", fields: ["target", "time", "delay"], chains: false };
/** Pd's own. */
export const SINGLE_LINE: Generator = { name: "line~", fields: ["target", "time"], chains: false };
/** Max's, and its port to Pd. */
export const LINE: Generator = { name: "line~", fields: ["target", "time"], chains: true };

/** `usual` is the bend of a ramp that gives none. */
export const curveWith = (usual = 0): Generator => ({
  name: "curve~",
  fields: ["target", "time", "bend"],
  chains: true,
  shapeOf: (bend) => bentBy(bend ?? constant(usual)),
});

export const bentBy = (bend: Term) =>
  ({
    kind: "curve",
    amount: operation("curve~", (value) => curvatureOf(clamp(value, -1, 1)), [bend]),
  }) as const;
