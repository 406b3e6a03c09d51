import { createEnvelope, point } from "../envelope/envelope.ts";
import { smoothed } from "../envelope/shape.ts";
import { createDocument, type Document } from "./document.ts";

/** What a first visit shows: a short attack, a dip, a swell to the sticky point and a release. */
export function exampleDocument(): Document {
  const points = [point(0, 0), point(0.12, 1), point(0.45, 0.45), point(1, 0.75, smoothed(2)), point(2, 0)];
  return createDocument([{ name: "Amplitude", envelope: createEnvelope(points, { sticky: 3 }) }]);
}
