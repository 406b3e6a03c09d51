import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  extentOf,
  reachedAt,
  reachedValues,
  targetForReached,
  valueAt,
} from "../../../src/envelope/curve.ts";
import { updatePoints } from "../../../src/envelope/edit.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { LINEAR } from "../../../src/envelope/shape.ts";
import { NATURAL_TIMING, pointTimes } from "../../../src/envelope/timing.ts";
import curves from "../../fixtures/curves.json";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";

describe("the drawn curve", () => {
  it("reaches the known yr values of the manual's example", () => {
    expect([...reachedValues(env(MANUAL_EXAMPLE))]).toEqual(
      curves.exampleYr.map((yr) => expect.closeTo(yr, 8)),
    );
  });

  it.each([
    ["linear", 1.75],
    ["exponential", Math.SQRT2],
    ["sine", 1 + 1.5 * (1 - Math.SQRT1_2)],
    ["hold", 1],
    ["c2", 1 + (3 * (Math.exp(0.5) - 1)) / (Math.exp(2) - 1)],
    ["c1e-12", 1.75],
    ["c1e4", 1],
    ["c-1e4", 4],
    ["0", 4],
    ["1", 4 - 3 * 10 ** (-12 / 20)],
  ])("has the right value a quarter of the way along a segment of shape %s", (shape, value) => {
    expect(valueAt(env(`(0,1)(4,4,${shape})`), 1)).toBeCloseTo(value, 10);
  });

  it("is straight where an exponential would cross zero, and while show smooth is off", () => {
    expect(valueAt(env("(0,-1)(1,1,exponential)"), 0.25)).toBe(-0.5);
    expect(valueAt(env("(0,0)(1,1,5)", { showSmooth: false }), 0.25)).toBe(0.25);
  });

  it("has the later value on a step", () => {
    expect(valueAt(env("(0,0)(1,0.5,linear)(1,0.9,7)(2,0)"), 1)).toBe(0.9);
  });

  it("never leaves the box around its points", () => {
    fc.assert(
      fc.property(anyEnvelope, fc.nat(1000), (envelope, step) => {
        const { xmin, xmax, ymin, ymax } = extentOf(envelope);
        const value = valueAt(envelope, xmin + ((xmax - xmin) * step) / 1000);
        expect(value).toBeGreaterThanOrEqual(ymin - 1e-12);
        expect(value).toBeLessThanOrEqual(ymax + 1e-12);
      }),
      seeded(),
    );
  });

  it("solves for the y that gives a wanted yr", () => {
    fc.assert(
      fc.property(anyEnvelope, fc.nat(), (envelope, pick) => {
        const index = pick % envelope.points.length;
        const y = targetForReached(envelope, index, 0.4);
        expect(
          reachedAt(
            updatePoints(envelope, [index], () => ({ y })),
            index,
          ),
        ).toBeCloseTo(0.4, 10);
      }),
      seeded(),
    );
  });
});

it("keeps apart two envelopes made from one array that changed in between", () => {
  const points = [point(0, 0), point(1, 1, LINEAR)];
  const first = createEnvelope(points);
  expect(reachedAt(first, 1)).toBe(1);
  points[1] = point(1, 3, LINEAR);
  expect(reachedAt(createEnvelope(points), 1)).toBe(3);
  expect(first.points[1].y).toBe(1);
});

describe("timing", () => {
  const times = (timing) => [
    ...pointTimes(env("(10,0)(20,1)(30,1)|(50,0)"), { ...NATURAL_TIMING, ...timing }),
  ];

  it("starts at the first point", () => expect(times({})).toEqual([0, 10, 20, 40]));
  it("stretches the whole to a length", () => expect(times({ length: 2 })).toEqual([0, 0.5, 1, 2]));
  it("stretches each side of the sticky point apart", () => {
    expect(times({ attack: 2, release: 5 })).toEqual([0, 1, 2, 7]);
    expect(times({ length: 2, release: 5 })).toEqual([0, 0.5, 1, 6]);
  });
});
