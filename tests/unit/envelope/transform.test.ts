import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extentOf, valueAt } from "../../../src/envelope/curve.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { LINEAR } from "../../../src/envelope/shape.ts";
import { simplify } from "../../../src/envelope/simplify.ts";
import { invert, normalise, quantise, reverse, scaleX, scaleY } from "../../../src/envelope/transform.ts";
import { anyEnvelope, seeded } from "../../support/arbitraries.ts";
import { env, MANUAL_EXAMPLE } from "../../support/notation.ts";

const all = (envelope) => [...envelope.points.keys()];

/** Places inside the envelope that fall on no breakpoint, where a step would have two values. */
function probes(envelope, count = 97) {
  const { xmin, xmax } = extentOf(envelope);
  const xs = Array.from({ length: count }, (_, n) => xmin + ((xmax - xmin) * (n + Math.SQRT1_2)) / count);
  return xmax > xmin ? xs : [];
}

const largestGap = (xs, a, b) => Math.max(0, ...xs.map((x) => Math.abs(a(x) - b(x))));

describe("scaling x", () => {
  it("stretches the chosen points from the first, and carries the later ones", () => {
    expect(scaleX(env("(0,0)(0.1,1)(0.2,0)|(0.5,1)"), [1, 2], 3)).toEqual(env("(0,0)(0.1,1)(0.4,0)|(0.7,1)"));
  });

  it("shifts without floating-point dust", () => {
    expect(scaleX(env("(0.1,0)(0.3,1)"), [0, 1], 1, -0.1)).toEqual(env("(0,0)(0.2,1)"));
  });

  it("refuses to pass an earlier point, and a factor that is not positive", () => {
    const envelope = env("(0,0)(1,1)(2,0)");
    expect(() => scaleX(envelope, [1, 2], 1, -1.5)).toThrow("takes point 1 before point 0");
    expect(() => scaleX(envelope, [1, 2], 0)).toThrow("more than 0");
  });
});

describe("scaling y", () => {
  it("changes the chosen points alone", () => {
    expect(scaleY(env("(0,1)(1,1)(2,1)"), [0, 2], 0.1, 0.2)).toEqual(env("(0,0.3)(1,1)(2,0.3)"));
  });

  it("refuses a result that is not finite", () => {
    expect(() => scaleY(env("(0,0)(1,1e300)"), [0, 1], 1e300)).toThrow("not a finite number");
  });

  it("normalises to the range asked for, exactly", () => {
    expect(normalise(env("(0,110)(1,770)(2,440)"), [0, 1, 2], -1, 1)).toEqual(env("(0,-1)(1,1)(2,0)"));
    expect(() => normalise(env("(0,2)(1,2)"), [0, 1])).toThrow("level");
  });

  it("inverts the curve that is seen, whatever its shapes", () => {
    fc.assert(
      fc.property(anyEnvelope, (envelope) => {
        const { ymin, ymax } = extentOf(envelope);
        const inverted = invert(envelope, all(envelope));
        const mirror = (x) => ymin + ymax - valueAt(envelope, x);
        expect(largestGap(probes(envelope), mirror, (x) => valueAt(inverted, x))).toBeLessThan(1e-9);
      }),
      seeded(),
    );
  });
});

describe("reversing", () => {
  it("mirrors the curve that is seen, with show smooth on or off", () => {
    fc.assert(
      fc.property(anyEnvelope, fc.boolean(), (shaped, showSmooth) => {
        const envelope = { ...shaped, showSmooth };
        const { xmin, xmax } = extentOf(envelope);
        const reversed = reverse(envelope, all(envelope)).envelope;
        const mirror = (x) => valueAt(envelope, xmin + xmax - x);
        expect(largestGap(probes(envelope), mirror, (x) => valueAt(reversed, x))).toBeLessThan(1e-9);
      }),
      seeded(),
    );
  });

  it("mirrors a selected stretch, although smoothed segments lead into it", () => {
    const envelope = env(MANUAL_EXAMPLE);
    const reversed = reverse(envelope, [3, 7]).envelope;
    const xs = [0.18, 0.25, 0.4, 0.6, 0.86];
    const mirror = (x) => valueAt(envelope, 0.17 + 0.865 - x);
    expect(largestGap(xs, mirror, (x) => valueAt(reversed, x))).toBeLessThan(1e-9);
    expect(reversed.points.slice(8)).toEqual(envelope.points.slice(8));
  });

  it("keeps a loop on its stretch of the curve", () => {
    const { envelope } = reverse(env("(0,0)@(1,1)|(2,0)(3,1)"), [0, 3]);
    expect([envelope.loop, envelope.sticky]).toEqual([2, 3]);
  });
});

describe("quantising", () => {
  it("rounds each axis to its step, and leaves one whose step is 0", () => {
    expect(quantise(env("(0.06,0.26)(0.07,0.5)(0.31,0.74)"), [0, 1, 2], 0.1, 0)).toEqual(
      env("(0.1,0.26)(0.1,0.5)(0.3,0.74)"),
    );
  });

  it("stops at a neighbour that is not chosen", () => {
    expect(quantise(env("(0,0)(0.6,0.4)(0.7,1)"), [0, 1], 1, 1)).toEqual(env("(0,0)(0.7,0)(0.7,1)"));
  });
});

describe("simplifying", () => {
  const sampled = (count, f, marks) =>
    createEnvelope(
      Array.from({ length: count + 1 }, (_, n) => point(n / count, f(n / count), LINEAR)),
      marks,
    );

  it("makes one curve of a sampled decay, or a few straight lines", () => {
    const decay = sampled(1000, (x) => Math.exp(-5 * x));
    expect(simplify(decay, all(decay), 0.01).envelope.points).toHaveLength(2);
    const { points } = simplify(decay, all(decay), 0.01, { curved: false }).envelope;
    expect(points.length).toBeLessThan(12);
    expect(points.every(({ shape }) => shape.kind === "linear")).toBe(true);
  });

  it("keeps the sticky point, the loop point and all outside the selection", () => {
    const { envelope } = simplify(
      sampled(10, (x) => x, { loop: 3, sticky: 6 }),
      [1, 9],
      0.01,
    );
    expect(envelope.points.map(({ x }) => x)).toEqual([0, 0.1, 0.3, 0.6, 0.9, 1]);
    expect([envelope.loop, envelope.sticky]).toEqual([2, 3]);
  });

  it("keeps the level that a held note goes on approaching", () => {
    const slow = env("(0,0)(1,0,linear)(2,0,linear)(3,1,8)|(4,0)");
    const { envelope } = simplify(slow, all(slow), 0.01);
    expect(envelope.points).toHaveLength(4);
    expect(envelope.points[envelope.sticky]).toEqual(slow.points[3]);
  });

  it("stays within the tolerance, and never adds points", () => {
    fc.assert(
      fc.property(anyEnvelope, fc.constantFrom(0.01, 0.2, 1), fc.boolean(), (envelope, tolerance, curved) => {
        const simpler = simplify(envelope, all(envelope), tolerance, { curved }).envelope;
        const [before, after] = [envelope, simpler].map((each) => (x) => valueAt(each, x));
        expect(simpler.points.length).toBeLessThanOrEqual(envelope.points.length);
        expect(largestGap(probes(envelope, 997), before, after)).toBeLessThanOrEqual(tolerance);
      }),
      seeded(),
    );
  });
});
