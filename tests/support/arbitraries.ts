import fc from "fast-check";
import { createEnvelope, point } from "../../src/envelope/envelope.ts";
import { curve, EXPONENTIAL, HOLD, LINEAR, SINE, smoothed } from "../../src/envelope/shape.ts";

/** Settings for `fc.assert`: the same cases on every run. */
export const seeded = (numRuns = 200) => ({ seed: 1989, numRuns });

const thousandths = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);

export const anyShape = fc.oneof(
  thousandths(0, 10).map(smoothed),
  thousandths(-12, 12).map(curve),
  fc.constantFrom(smoothed(1), smoothed(0), LINEAR, EXPONENTIAL, SINE, HOLD),
);

/** Envelopes with every shape, steps, and sticky and loop points anywhere. */
export const anyEnvelope = fc
  .record({
    start: thousandths(-1, 2),
    rows: fc.array(
      fc.tuple(
        fc.oneof({ weight: 5, arbitrary: thousandths(0, 0.2) }, fc.constant(0)),
        thousandths(-2, 2),
        anyShape,
      ),
      { minLength: 2, maxLength: 9 },
    ),
    sticky: fc.option(fc.nat(), { freq: 3 }),
    loop: fc.option(fc.nat(), { freq: 2 }),
  })
  .map(({ start, rows, sticky, loop }) => {
    let x = start;
    const points = rows.map(([gap, y, shape]) => point((x = Math.round((x + gap) * 1000) / 1000), y, shape));
    const stickyIndex = sticky === null ? null : sticky % points.length;
    return createEnvelope(points, {
      sticky: stickyIndex,
      loop: loop !== null && stickyIndex ? loop % stickyIndex : null,
    });
  });
