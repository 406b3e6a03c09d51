import { FORMATS, writeEnvelope } from "../../dist/node/formats/index.js";
import { readText } from "../../dist/node/formats/sources.js";

export const title =
  "Reading, with detection, and writing. The aim is to read 100,000 points in under a second, at about ten times the cost of 10,000.";

const SIZES = [10_000, 100_000];
const RUNS = 3;

const zigzag = (count, showSmooth) => ({
  points: Array.from({ length: count }, (_, index) => ({
    x: index / 100,
    y: ((index * 7919) % 1000) / 1000,
    shape: { kind: "smoothed", smoothing: 1 },
  })),
  sticky: null,
  loop: null,
  showSmooth,
});

/** The best of a few runs, in milliseconds. */
function time(work) {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

export default () =>
  FORMATS.map(({ id }) => {
    const [small, large] = SIZES.map((count) => {
      const { text } = writeEnvelope(zigzag(count, false), id);
      const read = () => {
        const [entry] = readText(text).entries;
        if (entry.envelope?.points.length !== count)
          throw new Error(`${id} was not read back: ${entry.error}`);
      };
      const curved = zigzag(count, true);
      return { read: time(read), write: time(() => writeEnvelope(curved, id)) };
    });
    return {
      format: id,
      "read 10,000 (ms)": small.read && Math.round(small.read),
      "read 100,000 (ms)": large.read && Math.round(large.read),
      growth: large.read && Number((large.read / small.read).toFixed(1)),
      "write 10,000 (ms)": Math.round(small.write),
      "write 100,000 (ms)": Math.round(large.write),
    };
  });
