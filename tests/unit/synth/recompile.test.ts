import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { passingReachedValues, reachedValues } from "../../../src/envelope/curve.ts";
import { roomAround, updatePoints } from "../../../src/envelope/edit.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { NATURAL_TIMING } from "../../../src/envelope/timing.ts";
import { segmentValue } from "../../../src/envelope/shape.ts";
import { compileTrack } from "../../../src/synth/track.ts";
import { PatchEncoder } from "../../../src/synth/update.ts";
import { anyEnvelope, anyShape, seeded } from "../../support/arbitraries.ts";
import { patchOf } from "../../support/play.ts";
import { largestError } from "../../support/samples.ts";

const TIMINGS = [
  NATURAL_TIMING,
  { ...NATURAL_TIMING, length: 2 },
  { ...NATURAL_TIMING, attack: 0.3, release: 5 },
];

const anyEdit = fc.record({
  kind: fc.constantFrom("x", "y", "shape", "sticky", "showSmooth", "timing"),
  at: fc.nat(),
  share: fc.constantFrom(0, 0.25, 0.7, 1),
  shape: anyShape,
});

function edited(lane, { kind, at, share, shape }) {
  const { envelope } = lane;
  const index = at % envelope.points.length;
  const { x } = envelope.points[index];
  const [low, high] = roomAround(envelope, index).map((end) =>
    Number.isFinite(end) ? end : x + Math.sign(end),
  );
  const setting = (values) => ({ envelope: updatePoints(envelope, [index], () => values) });
  const changes = {
    x: () => setting({ x: Math.min(high, low + share * (high - low)) }),
    y: () => setting({ y: share }),
    shape: () => setting({ shape }),
    sticky: () => ({ envelope: { ...envelope, sticky: share ? index : null } }),
    showSmooth: () => ({ envelope: { ...envelope, showSmooth: !envelope.showSmooth } }),
    timing: () => ({ timing: TIMINGS[at % TIMINGS.length] }),
  };
  return { ...lane, ...changes[kind]() };
}

const anyRun = fc
  .tuple(anyEnvelope, fc.constantFrom(...TIMINGS), fc.array(anyEdit, { minLength: 8, maxLength: 16 }))
  .map(([envelope, timing, edits]) =>
    edits.reduce(
      (lanes, edit) => [...lanes, edited(lanes.at(-1), edit)],
      patchOf({ envelope, timing }).lanes,
    ),
  );

describe("an edit that reuses the work done before it", () => {
  it("leaves the synth with the track that compiling afresh gives", () => {
    fc.assert(
      fc.property(anyRun, (run) => {
        const encoder = new PatchEncoder();
        let received;
        for (const lane of run) {
          const { change } = encoder.encode({ ...patchOf(lane), lanes: [lane] }).lanes[0];
          if (change?.offset === null) received = { ...change.outline, rows: change.rows };
          else if (change) {
            received = { ...received, ...change.outline };
            received.rows.set(change.rows, change.offset);
          }
          expect(received).toEqual(compileTrack(lane.envelope, lane.timing));
        }
      }),
      seeded(400),
    );
  });

  function freshValues(envelope) {
    let value;
    return Float64Array.from(envelope.points, ({ x, y, shape }, index) => {
      const moves = envelope.showSmooth && x > envelope.points[index - 1]?.x;
      return (value = moves ? segmentValue(shape, value, y, 1) : y);
    });
  }

  it("gives the yr values that starting from the first point gives", () => {
    fc.assert(
      fc.property(anyRun, (run) => {
        for (const { envelope } of run) expect(reachedValues(envelope)).toEqual(freshValues(envelope));
      }),
      seeded(400),
    );
  });

  it("writes over the yr values of a long envelope's earlier edits, unless a caller may hold them", () => {
    let lane = patchOf({
      envelope: createEnvelope(Array.from({ length: 2500 }, (_, i) => point(i, Math.sin(i)))),
    }).lanes[0];
    const [held, buffers] = [[], new Set()];
    fc.sample(anyEdit, seeded(60)).forEach((edit, step) => {
      const next = edited(lane, edit);
      // Most edits start from the same envelope, as the steps of a drag do.
      if (step % 7 === 0) lane = next;
      const values = (step % 10 === 0 ? reachedValues : passingReachedValues)(next.envelope);
      expect(largestError(values, freshValues(next.envelope))).toBe(0);
      if (step % 10 === 0) held.push([values, next.envelope]);
      buffers.add(values);
    });
    expect(buffers.size).toBeLessThan(30);
    for (const [values, envelope] of held) expect(largestError(values, freshValues(envelope))).toBe(0);
  });
});
