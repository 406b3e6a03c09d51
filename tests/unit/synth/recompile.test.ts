import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { reachedValues } from "../../../src/envelope/curve.ts";
import { roomAround, updatePoints } from "../../../src/envelope/edit.ts";
import { NATURAL_TIMING } from "../../../src/envelope/timing.ts";
import { segmentValue } from "../../../src/envelope/shape.ts";
import { compileTrack } from "../../../src/synth/track.ts";
import { PatchEncoder } from "../../../src/synth/update.ts";
import { anyEnvelope, anyShape, seeded } from "../../support/arbitraries.ts";
import { patchOf } from "../../support/play.ts";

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

  it("gives the yr values that starting from the first point gives", () => {
    fc.assert(
      fc.property(anyRun, (run) => {
        for (const { envelope } of run) {
          let value;
          const expected = envelope.points.map(({ x, y, shape }, index, points) => {
            const moves = envelope.showSmooth && x > points[index - 1]?.x;
            return (value = moves ? segmentValue(shape, value, y, 1) : y);
          });
          expect([...reachedValues(envelope)]).toEqual(expected);
        }
      }),
      seeded(400),
    );
  });
});
