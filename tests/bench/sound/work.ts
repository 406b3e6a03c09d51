/** The work that every engine is given: 128 sine voices, each with a new smoothed segment every 0.25 s. */
import { createDocument } from "../../../src/document/document.ts";
import { createEnvelope, point } from "../../../src/envelope/envelope.ts";
import { NOTE_GAIN } from "../../../src/synth/constants.ts";
import { noteHertz } from "../../support/samples.ts";

export const RATE = 48_000;
export const SEGMENT = 0.25;
/** Soft enough that the limiter has nothing to do, as the peers have none. */
export const VELOCITY = 22;
export const LEVEL = NOTE_GAIN * (VELOCITY / 127) ** 2;

export const VOICES = Array.from({ length: 128 }, (_, i) => {
  const note = 36 + (i % 64);
  return { note, channel: i >> 6, hertz: noteHertz(note) };
});

export const envelopeOf = (seconds) =>
  createEnvelope(
    Array.from({ length: seconds / SEGMENT + 1 }, (_, i) =>
      point(i * SEGMENT, Math.round((i * 618) % 1000) / 1000),
    ),
  );

export const denseEnvelope = (count, seconds) =>
  createEnvelope(
    Array.from({ length: count }, (_, i) => point((i * seconds) / count, Math.sin((40 * i) / count) ** 2)),
  );

export const documentOf = (seconds) => createDocument([{ envelope: envelopeOf(seconds) }]);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const rounded = (value) => Number(value.toPrecision(3));

/** Takes turns among `engines`, which each return `{ wall, cpu, level }`, and tabulates the medians. */
export async function compare(engines, rounds, yardstick) {
  const runs = Object.fromEntries(Object.keys(engines).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(engines)) runs[name].push(await run());
  }
  const typical = (name, figure) => median(runs[name].map((run) => run[figure]));
  const row = (name) => ({
    "wall (s)": rounded(typical(name, "wall")),
    "CPU (s)": rounded(typical(name, "cpu")),
    [`wall / ${yardstick}`]: rounded(typical(name, "wall") / typical(yardstick, "wall")),
    [`CPU / ${yardstick}`]: rounded(typical(name, "cpu") / typical(yardstick, "cpu")),
    // Equal levels show that the engines did the same work.
    "RMS level": rounded(typical(name, "level")),
  });
  return Object.fromEntries(Object.keys(engines).map((name) => [name, row(name)]));
}
