import { createDocument, DEFAULT_TONE } from "../../../src/document/document.ts";
import { messagesFor } from "../../support/worklet.ts";
import { inChromium, worklet } from "./browser.ts";
import { denseEnvelope, envelopeOf, RATE, rounded, VELOCITY, VOICES } from "./work.ts";

const SECONDS = 10;

export const title = `64 voices with amplitude, pitch and filter envelopes for ${SECONDS} s, offline in Chromium.`;

const CASES = {
  saw: ["saw", envelopeOf(SECONDS)],
  "saw, 10,000 points": ["saw", denseEnvelope(10_000, SECONDS)],
  "saw, 200,000 points": ["saw", denseEnvelope(200_000, SECONDS)],
  square: ["square", envelopeOf(SECONDS)],
  FM: ["fm", envelopeOf(SECONDS)],
};

function workOf(wave, amplitude) {
  const envelope = envelopeOf(SECONDS);
  const { lanes } = createDocument([
    { envelope: amplitude },
    { envelope, role: "pitch-semitones" },
    { envelope, role: "cutoff", range: { atZero: 200, atOne: 6000 } },
  ]);
  const notes = VOICES.slice(0, 64).map(({ note }) => ({ type: "note-on", note, velocity: VELOCITY }));
  const messages = messagesFor({ lanes, tone: { ...DEFAULT_TONE, wave } }, notes);
  return { messages, frames: SECONDS * RATE, sampleRate: RATE, channelCount: 2 };
}

export default () =>
  inChromium(async (time) => {
    const table = {};
    for (const [name, [wave, amplitude]] of Object.entries(CASES)) {
      const { wall, cpu } = await time(worklet, workOf(wave, amplitude));
      table[name] = {
        "wall (s)": rounded(wall),
        "CPU (s)": rounded(cpu),
        "share of a core (%)": rounded((100 * cpu) / SECONDS),
      };
    }
    return table;
  });
