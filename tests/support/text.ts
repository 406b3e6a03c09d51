import { playedShape } from "../../src/envelope/envelope.ts";
import { readText } from "../../src/formats/sources.ts";

/** The only envelope of `text`. Throws the cause if it was not read. */
export function readOne(text, options = {}) {
  const { entries } = readText(text, options);
  if (entries.length !== 1) throw new Error(`${entries.length} envelopes were found`);
  if (entries[0].status !== "read") throw entries[0].error;
  return entries[0];
}

const short = (value) => Number(value.toFixed(6));

/** An envelope in the notation that `env` reads, but with straight segments unmarked. */
export const spelled = (envelope) =>
  envelope.points
    .map(({ x, y }, index) => {
      const shape = playedShape(envelope, index);
      const third =
        shape.smoothing ?? (shape.kind === "curve" ? `c${Number(shape.curvature.toFixed(3))}` : shape.kind);
      const marks = (index === envelope.loop ? "@" : "") + (index === envelope.sticky ? "|" : "");
      return `(${short(x)},${short(y)}${index && third !== "linear" ? `,${third}` : ""})${marks}`;
    })
    .join("");

export const read = (text, options = {}) => spelled(readOne(text, options).envelope);

/** Each envelope of `text` as "name, line: points", or with the cause in place of the points. */
export const listed = (text, options = {}) =>
  readText(text, options).entries.map(
    ({ name, line, envelope, error }) => `${name}, ${line}: ${envelope ? spelled(envelope) : error.cause}`,
  );
