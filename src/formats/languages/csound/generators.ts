/** Chooses the size and the GEN routine of the table that holds an envelope. */
import { extentOf } from "../../../envelope/curve.ts";
import type { Envelope, Point } from "../../../envelope/envelope.ts";
import { EXPONENTIAL, LINEAR, shapeAmount } from "../../../envelope/shape.ts";
import type { Pen } from "../../writing/pen.ts";
import { type Layout, writeSegments } from "./segments.ts";

export const GENERATORS = new Map<number, Layout>([
  [5, { shape: EXPONENTIAL }],
  [7, { shape: LINEAR }],
  [16, { shape: null }],
  [25, { shape: EXPONENTIAL, absolute: true }],
  [27, { shape: LINEAR, absolute: true }],
]);
const SIZES = { least: 1024, most: 2 ** 18 };

/** The size that the envelope has if it came from a table; else the smallest at which rounding moves it by under 0.05%. */
export function sizeFor(envelope: Envelope, pen: Pen): number {
  const { xmin, xmax, ymin, ymax } = extentOf(envelope);
  const isTable = xmin === 0 && xmax >= 16 && xmax <= 2 ** 24 && Number.isInteger(Math.log2(xmax));
  if (isTable && envelope.points.every(({ x }) => Number.isInteger(x))) return xmax;
  const miss = (size: number) =>
    envelope.points.reduce((worst, { x, y, shape }, index) => {
      const before = envelope.points[index - 1] ?? { x, y };
      const from = (size * (before.x - xmin)) / (xmax - xmin);
      const to = (size * (x - xmin)) / (xmax - xmin);
      const shift = Math.max(Math.abs(from - Math.round(from)), Math.abs(to - Math.round(to)));
      const share = Math.min(1, ((1 + Math.abs(shapeAmount(shape))) * shift) / (to - from));
      return to > from ? Math.max(worst, (share * Math.abs(y - before.y)) / (ymax - ymin || 1)) : worst;
    }, 0);
  let size = SIZES.least;
  while (size < SIZES.most && miss(size) > 5e-4) size *= 2;
  const left = miss(size);
  if (left > 1e-3)
    pen.notices.add(
      `Points fall on whole table locations, which moves the curve by up to ${(100 * left).toPrecision(2)}% of the y range`,
    );
  return size;
}

/** The GEN number and its arguments, with the points stretched over `size` locations. */
export function generatorFor(envelope: Envelope, size: number, pen: Pen): string[] {
  const { xmin, xmax } = extentOf(envelope);
  const points = envelope.points.map((each): Point => ({
    ...each,
    x: Math.round((size * (each.x - xmin)) / (xmax - xmin || 1)),
  }));
  const isStraight = points.every(
    ({ x, shape }, index) => !index || shape.kind === "linear" || x === points[index - 1]?.x,
  );
  const gen = isStraight ? 7 : 16;
  const layout = GENERATORS.get(gen) ?? { shape: null };
  // GEN 16 cannot jump, so there a step takes one location.
  points.forEach((each, index) => {
    const least = (points[index - 1]?.x ?? -1) + 1;
    if (gen === 16 && each.x < least) points[index] = { ...each, x: least };
  });
  // At the table's end, that location comes from the segment before.
  if (gen === 16 && points.length <= size)
    points.forEach(
      (each, index) => (points[index] = { ...each, x: Math.min(each.x, size - (points.length - 1 - index)) }),
    );
  return [String(-gen), ...writeSegments(points, layout, pen)];
}
