import fc from "fast-check";
import { expect } from "vitest";
import { valueAt } from "../../src/envelope/curve.ts";
import { insertPoint, removePoints, updatePoints } from "../../src/envelope/edit.ts";
import { playedShape, point, Refusal } from "../../src/envelope/envelope.ts";
import { inSeconds, NATURAL_TIMING } from "../../src/envelope/timing.ts";
import { readText, updateSource } from "../../src/formats/sources.ts";
import { seeded } from "./arbitraries.ts";

/** The value of a read entry at `seconds` into a note that is held, with its length and range applied. */
export function plays({ envelope, length, range }, seconds) {
  const timed = inSeconds(envelope, { ...NATURAL_TIMING, length });
  const y = valueAt(timed, Math.min(seconds, timed.points[timed.sticky]?.x ?? Infinity));
  return range ? range.atZero + y * (range.atOne - range.atZero) : y;
}

/** `text` after `change` has been made to one of its envelopes. `options` serve both reading and updating. */
export function edit(text, change, { pick = 0, timing, ...options } = {}) {
  const entry = readText(text, options).entries[pick];
  if (entry.status !== "read") throw entry.error;
  return updateSource(text, [{ entry, envelope: change(entry.envelope), timing }], options);
}

export const moved = (index, place) => (envelope) =>
  updatePoints(envelope, [index < 0 ? envelope.points.length + index : index], () => place);
export const removed = (index) => (envelope) => removePoints(envelope, [index]).envelope;
/** The new point takes the shape of the segment that it splits. */
export const inserted = (x, y) => (envelope) => {
  const after = envelope.points.findIndex((each) => each.x > x);
  return insertPoint(envelope, point(x, y, envelope.points.at(after).shape)).envelope;
};

/** `text` with a point of an envelope moved to `place`, which has an x, a y or both. -1 is the last point. */
export const move = (text, index, place, options) => edit(text, moved(index, place), options).text;

const wordsOf = (text) => new Set(text.match(/(?<![\w.])[A-Za-z_]\w*/g));
const operatorsIn = (text) => text.match(/[*+]/g)?.length ?? 0;

function expectSameCurve(actual, wanted) {
  const [first, last] = [wanted.points[0].x, wanted.points.at(-1).x];
  const height = Math.max(...wanted.points.map(({ y }) => Math.abs(y))) || 1;
  expect(actual.points.at(-1).x / last).toBeCloseTo(1, 5);
  expect(actual.points[actual.sticky]?.x ?? -1).toBeCloseTo(wanted.points[wanted.sticky]?.x ?? -1, 4);
  for (let step = 0.37; step < 23; step++) {
    const x = first + ((last - first) * step) / 23;
    expect(Math.abs(valueAt(actual, x) - valueAt(wanted, x)) / height).toBeLessThan(2e-3);
  }
}

/** An edit of any envelope, chosen by a kind, a point and two shares. It keeps x in order and the sign of y. */
function editOf({ kind, at, u, v }, shapes) {
  return (envelope) => {
    const { points } = envelope;
    const index = 1 + (at % (points.length - 1));
    const [before, own, after = { x: own.x * 2 + 0.1 }] = points.slice(index - 1, index + 2);
    const between = (from, to) => Number((from + (to - from) * u).toPrecision(12));
    const level = Number(((own.y || before.y || 1) * (0.1 + v)).toPrecision(4));
    if (kind === "x") return moved(index, { x: between(before.x, after.x) })(envelope);
    if (kind === "y") return moved(index, { y: level })(envelope);
    if (kind === "insert") return inserted(between(before.x, own.x), level)(envelope);
    // A sticky point that is left last gains a short release, which is no longer the edit alone.
    const isOnlyRelease = index === points.length - 1 && envelope.sticky === index - 1;
    if (kind === "remove") return points.length > 2 && !isOnlyRelease ? removed(index)(envelope) : envelope;
    if (!shapes.length) return envelope;
    const played = points.map((each, place) => ({
      ...each,
      shape:
        place === index
          ? shapes[Math.floor(v * shapes.length)]
          : place
            ? playedShape(envelope, place)
            : each.shape,
    }));
    return { ...envelope, points: played, showSmooth: true };
  };
}

/**
 * The laws of writing back, on the first envelope of `text`. `shapes` are those that a segment may be given.
 * `mayLose` matches the words that may go, such as an opcode's name when the form changes.
 * `needsSticky` leaves out the edits that remove the sticky point or all that follows it.
 */
export function expectWriteBackLaws(
  text,
  { shapes = [], mayLose = /^$/, needsSticky = false, runs = 25, ...options } = {},
) {
  expect(edit(text, (envelope) => envelope, options).text).toBe(text);
  const share = fc.integer({ min: 1, max: 19 }).map((n) => n / 20);
  const kind = fc.constantFrom("x", "y", "insert", "remove", "shape");
  const { pick = 0 } = options;
  const original = readText(text, options).entries[pick].envelope;
  fc.assert(
    fc.property(fc.record({ kind, at: fc.nat(20), u: share, v: share }), (choice) => {
      const change = editOf(choice, shapes);
      const { sticky, points } = change(original);
      fc.pre(!needsSticky || (sticky !== null && sticky < points.length - 1));
      const result = edit(text, change, options).text;
      expectSameCurve(readText(result, options).entries[pick].envelope, change(original));
      // A point that is removed takes the name of its level along.
      if (choice.kind === "remove") return;
      const kept = wordsOf(result);
      expect([...wordsOf(text)].filter((word) => !kept.has(word) && !mayLose.test(word))).toEqual([]);
      if (choice.kind !== "x" && choice.kind !== "y") return;
      const back = edit(result, () => original, options).text;
      const again = edit(back, () => change(original), options).text;
      expect(operatorsIn(again)).toBeLessThanOrEqual(Math.max(operatorsIn(result), operatorsIn(back)));
    }),
    seeded(runs),
  );
}

/** Cuts, repeats and swaps parts of `text`. Reading must give entries or a Refusal, and nothing else. */
export function expectSurvivesDamage(text, { runs = 100, ...options } = {}) {
  const place = fc.nat(text.length);
  const junk = fc.constantFrom("", ..."()[]{}\"'|\\#$;,.\n-0", "/*", "1e999", "\0");
  fc.assert(
    fc.property(
      fc.array(fc.tuple(place, fc.nat(12), place, fc.nat(30), junk), { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      (cuts, assume) => {
        const damaged = cuts.reduce(
          (all, [at, cut, from, length, added]) =>
            all.slice(0, at) + (added || text.slice(from, from + length)) + all.slice(at + cut),
          text,
        );
        try {
          expect(readText(damaged, { assume, ...options }).entries.length).toBeGreaterThan(0);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          expect(error.message).toMatch(/^Line \d+, column \d+: \S/);
        }
      },
    ),
    seeded(runs),
  );
}
