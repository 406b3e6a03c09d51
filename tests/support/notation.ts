import { createEnvelope, point } from "../../src/envelope/envelope.ts";
import { curve, smoothed } from "../../src/envelope/shape.ts";

function shapeOf(word = "1") {
  if (/^c-?[\d.]/.test(word)) return curve(Number(word.slice(1)));
  return Number.isNaN(Number(word)) ? { kind: word } : smoothed(Number(word));
}

/**
 * An envelope from MusicKit's notation, widened for tests: a third field is a smoothing, a curvature
 * (`c-4`) or a shape's name; `|` follows the sticky point and `@` the loop point.
 */
export function env(text, settings = {}) {
  const marks = {};
  const points = [...text.matchAll(/\(([^)]*)\)([|@]*)/g)].map(([, fields, after], index) => {
    if (after.includes("|")) marks.sticky = index;
    if (after.includes("@")) marks.loop = index;
    const [x, y, shape] = fields.split(",");
    return point(Number(x), Number(y), shapeOf(shape));
  });
  return createEnvelope(points, { ...marks, ...settings });
}

/** The example envelope of the original Envelope Editor's manual. */
export const MANUAL_EXAMPLE =
  "[(0.000,0.000)(0.097,1.000)(0.150,0.086)(0.170,0.968,7.143)(0.306,-0.061,4.175)(0.330,0.950,3.857)" +
  "(0.478,0.039,3.540)(0.865,0.115,4.651)(1.185,0.964,0.030)|(1.476,0.032)(1.581,0.384)(1.701,0.294)" +
  "(2.522,0.642,5.603)(3.000,0.000)]";
