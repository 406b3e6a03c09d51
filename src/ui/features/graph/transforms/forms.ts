/** What each transform's dialog asks for, and the command that its answers make. */
import type { Lane } from "../../../../document/document.ts";
import type { Command } from "../../../../document/state.ts";
import { normaliseCommand, transformCommand } from "../../../../document/transforms.ts";
import { gainOf } from "../../../../document/units.ts";
import { simplify } from "../../../../envelope/simplify.ts";
import { quantise, scaleX, scaleY } from "../../../../envelope/transform.ts";
import type { Units } from "../../../kit/controls/quantities.ts";
import { xDistance } from "../../../shared/units.ts";

export interface Parameter {
  readonly label: string;
  readonly hint: string;
  readonly initial: number;
  /** What an arrow key adds. */
  readonly step: number;
  readonly min?: number;
  readonly units?: Units;
}

export interface Form {
  readonly verb: string;
  readonly parameters: readonly Parameter[];
  readonly option?: { readonly label: string; readonly hint: string; readonly initial: boolean };
  /** Takes the values in the order of the parameters. */
  command(values: readonly number[], option: boolean): Command;
}

/** A power of ten near `share` of each axis. */
function roundSteps({ limits }: Lane, share: number) {
  const near = (span: number) => Number(`1e${Math.round(Math.log10(span * share))}`);
  return { x: near(limits.xmax - limits.xmin), y: near(limits.ymax - limits.ymin) };
}

export const FORMS = {
  "Scale and Shift": (lane) => ({
    verb: "Apply",
    parameters: [
      {
        label: "x factor",
        hint: "Stretches away from the first point; later points follow",
        initial: 1,
        step: 0.05,
      },
      {
        label: "x shift",
        hint: "Added to x after scaling",
        initial: 0,
        step: roundSteps(lane, 0.01).x,
        units: xDistance(lane),
      },
      { label: "y factor", hint: "Multiplies y", units: { level: gainOf }, initial: 1, step: 0.05 },
      { label: "y shift", hint: "Added to y after scaling", initial: 0, step: roundSteps(lane, 0.01).y },
    ],
    command: ([xScale = 1, xShift, yScale = 1, yShift]) =>
      transformCommand("Scale and Shift", (envelope, chosen) =>
        scaleY(scaleX(envelope, chosen, xScale, xShift), chosen, yScale, yShift),
      ),
  }),
  Normalise: () => ({
    verb: "Normalise",
    parameters: [
      { label: "lowest y", hint: "Where the lowest point goes", initial: 0, step: 0.1 },
      { label: "highest y", hint: "Where the highest point goes", initial: 1, step: 0.1 },
    ],
    command: ([low = 0, high = 1]) => normaliseCommand(low, high),
  }),
  Quantise: (lane) => ({
    verb: "Quantise",
    parameters: (["x", "y"] as const).map((axis) => ({
      label: `${axis} step`,
      hint: `${axis} rounds to a multiple of this; 0 leaves it alone`,
      initial: roundSteps(lane, 0.05)[axis],
      step: roundSteps(lane, 0.005)[axis],
      min: 0,
      units: axis === "x" ? xDistance(lane) : {},
    })),
    command: ([xStep = 0, yStep = 0]) =>
      transformCommand("Quantise", (envelope, chosen) => quantise(envelope, chosen, xStep, yStep)),
  }),
  Simplify: (lane) => ({
    verb: "Simplify",
    parameters: [
      {
        label: "tolerance",
        hint: "How far in y the new curve may be from the old",
        initial: roundSteps(lane, 0.01).y,
        step: roundSteps(lane, 0.001).y,
      },
    ],
    option: {
      label: "use curves",
      hint: "Bent segments need fewer points, but not every output format carries them",
      initial: lane.envelope.showSmooth,
    },
    command: ([tolerance = 0], curved) =>
      transformCommand("Simplify", (envelope, chosen) => simplify(envelope, chosen, tolerance, { curved })),
  }),
} satisfies Record<string, (lane: Lane) => Form>;
