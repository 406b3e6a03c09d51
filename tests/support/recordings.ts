/** Sound files, written byte by byte. Their samples are given in hexadecimal. */

const big = (value, length) => Buffer.from(value.toString(16).padStart(2 * length, "0"), "hex");
const little = (value, length) => big(value, length).reverse();
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const chunk = (name, order, ...parts) => {
  const body = join(...parts);
  return join(name, order(body.length, 4), body, Buffer.alloc(body.length % 2));
};

/** The first Macintosh's 22,254.5454 Hz, as an 80-bit float. */
const MACINTOSH_RATE = Buffer.from("400daddd1745d1745d17", "hex");

export const aifcFile = (type, bits, frames, hex) =>
  chunk(
    "FORM",
    big,
    "AIFC",
    chunk("NAME", big, "odd"),
    chunk("COMM", big, big(1, 2), big(frames, 4), big(bits, 2), MACINTOSH_RATE, type, [0, 0]),
    chunk("SSND", big, big(2, 4), big(0, 4), "xx", Buffer.from(hex, "hex")),
  );

export const nextFile = (code, hex, { channels = 1, rate = 8012, size = hex.length / 2 } = {}) =>
  join(".snd", ...[28, size, code, rate, channels].map((n) => big(n, 4)), "info", Buffer.from(hex, "hex"));

export function wavFile(tag, bits, hex, { rate = 8000, size = hex.length / 2 } = {}) {
  const bytes = Math.ceil(bits / 8);
  const format = [
    [tag, 2],
    [1, 2],
    [rate, 4],
    [rate * bytes, 4],
    [bytes, 2],
    [bits, 2],
  ];
  const header = chunk("fmt ", little, ...format.map(([value, length]) => little(value, length)));
  return chunk("RIFF", little, "WAVE", header, "data", little(size, 4), Buffer.from(hex, "hex"));
}
