/** The original's bare lists of pairs and triples. */
import type { Envelope } from "../../../envelope/envelope.ts";
import { shapeAmount } from "../../../envelope/shape.ts";
import { type Format, STRAIGHT_LINES } from "../../format.ts";
import { commented, type Pen } from "../../writing/pen.ts";
import { SMOOTHED_SEGMENTS } from "../musickit/format.ts";

/** Each point's x and y with `within` between them, and `between` from point to point. */
export const writePairs = ({ points }: Envelope, pen: Pen, within: string, between = within): string =>
  points.map(({ x, y }) => pen.padded(x) + within + pen.padded(y)).join(between);

const writeTriples = ({ points }: Envelope, pen: Pen, within: string, between: string): string =>
  points
    .map(({ x, y, shape }) => [x, y, shapeAmount(shape)].map((each) => pen.padded(each)).join(within))
    .join(between);

function list<Id extends string>(
  id: Id,
  label: string,
  example: string,
  within: string,
  between?: string,
): Format<Id> {
  const write = between ? writeTriples : writePairs;
  return {
    id,
    label,
    example,
    extension: "txt",
    target: between ? SMOOTHED_SEGMENTS : STRAIGHT_LINES,
    caption: commented("#"),
    write: (envelope, pen) => write(envelope, pen, within, between ?? within),
  };
}

export const pairs = list("pairs", "Pairs", "0 0 0.1 1 1 0", " ");
export const commaPairs = list("comma-pairs", "Pairs with commas", "0,0,0.1,1,1,0", ",");
export const commaTriples = list("comma-triples", "Triples with commas", "0,0,1 0.1,1,0.5 1,0,1", ",", " ");
export const triples = list("triples", "Triples", "0 0 1,0.1 1 0.5,1 0 1", " ", ",");
