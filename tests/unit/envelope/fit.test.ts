import fc from "fast-check";
import { expect, it } from "vitest";
import { valueAt } from "../../../src/envelope/curve.ts";
import { createEnvelope } from "../../../src/envelope/envelope.ts";
import { fitSamples } from "../../../src/envelope/fit.ts";
import { seeded } from "../../support/arbitraries.ts";
import { env } from "../../support/notation.ts";

const sampled = (envelope) =>
  Array.from({ length: 201 }, (_, index) => ({ x: index / 100, y: valueAt(envelope, index / 100) }));

it("finds the corner of two straight lines", () => {
  const points = fitSamples(sampled(env("(0,0)(0.5,1,linear)(2,0,linear)")), 1e-6);
  expect(points.map(({ x }) => x)).toEqual([0, 0.5, 2]);
});

it("finds a curve as one segment", () => {
  const points = fitSamples(sampled(env("(0,0)(2,1,c-5)")), 1e-3, { curved: true });
  expect(points.map(({ shape }) => shape.curvature)).toEqual([undefined, -5]);
});

it("passes within the tolerance of every sample", () => {
  const levels = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 2, maxLength: 60 });
  fc.assert(
    fc.property(levels, fc.nat(60), fc.boolean(), (ys, tolerance, curved) => {
      const fitted = createEnvelope(
        fitSamples(
          ys.map((y, x) => ({ x, y })),
          tolerance,
          { curved },
        ),
      );
      ys.forEach((y, x) => expect(Math.abs(valueAt(fitted, x) - y)).toBeLessThanOrEqual(tolerance + 1e-9));
    }),
    seeded(),
  );
});
