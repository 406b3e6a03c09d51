// Prints the bytes that the built synth allocates while rendering, round by round, until that is none.
import { getHeapStatistics } from "node:v8";
import { createDocument, DEFAULT_TONE } from "../../dist/node/document/document.js";
import { createEnvelope, point } from "../../dist/node/envelope/envelope.js";
import { curve, DEFAULT_SHAPE, EXPONENTIAL, HOLD, LINEAR, SINE } from "../../dist/node/envelope/shape.js";
import { WAVES } from "../../dist/node/synth/patch.js";
import { Synth } from "../../dist/node/synth/synth.js";
import { PatchEncoder } from "../../dist/node/synth/update.js";

const RATE = 8000;
const BLOCKS_PER_EDIT = 25;
const EDITS = 25;
const MOST_ROUNDS = 60;

const shapes = [DEFAULT_SHAPE, curve(3), LINEAR, EXPONENTIAL, SINE, HOLD, DEFAULT_SHAPE, DEFAULT_SHAPE];
const envelope = createEnvelope(
  shapes.map((shape, i) => point(i * 0.0213, 0.1 + ((i * 0.37) % 0.9), shape)),
  { loop: 1, sticky: 6 },
);
const soundFile = {
  name: "ramp",
  sampleRate: RATE,
  samples: Float32Array.from({ length: 500 }, (_, i) => i / 500),
};
const others = ["pitch-semitones", "pitch-ratio", "cutoff", "fm-index", "pan", "none"].map((role) => ({
  envelope,
  role,
  range: { atZero: 0.5, atOne: role === "cutoff" ? 3000 : 1 },
}));
const patches = [
  createDocument([{ envelope }]),
  ...WAVES.map((wave, i) => ({
    ...createDocument([{ envelope }, ...others]),
    tone: { ...DEFAULT_TONE, wave, soundFile, mono: i === 1 },
  })),
];

function eventsFrom(start) {
  const events = Array.from({ length: 400 }, (_, i) => {
    const common = { frame: start + 8 * i, channel: i % 3, note: 30.5 + ((i * 7) % 61) };
    if (i % 19 === 0) return { ...common, type: "pedal", down: i % 38 === 0 };
    if (i % 11 === 0) return { ...common, type: "bend", semitones: i / 300 };
    if (i > 380) return { ...common, type: ["notes-off", "let-go", "sound-off"][i % 3], channel: i % 2 };
    return { ...common, type: i % 5 === 0 ? "note-off" : "note-on", velocity: 90 };
  });
  return [...events, { type: "sound-off", frame: start + 3100 }];
}

const synth = new Synth(RATE);
const encoder = new PatchEncoder();
const [left, right] = [new Float32Array(128), new Float32Array(128)];

/** The same function measures nothing and something, so that its own bytes cancel. */
function bytesOver(blocks) {
  const before = getHeapStatistics().used_heap_size;
  for (let block = 0; block < blocks; block++) synth.render(left, right);
  return getHeapStatistics().used_heap_size - before;
}

let lastStream = 0;

/** Streams that change their take, run dry, end and are stopped, all within the next blocks. */
function openStreams(edit) {
  const { streams } = synth;
  const samples = Float32Array.from({ length: 500 }, (_, i) => (i === 77 ? NaN : Math.sin(i)));
  const add = (stream, take, from, isLast) =>
    streams.add({ stream, take, from, left: samples, right: samples, isLast });
  streams.replacesVoices = edit % 3 === 0;
  for (const { stream } of streams.places()) {
    if (stream % 4 === 0) add(stream, 2, 900, true);
    else streams.stop(stream);
  }
  for (const isLast of [true, false]) {
    streams.open(++lastStream, synth.frame + 200);
    add(lastStream, 1, 0, false);
    add(lastStream, 1, 500, isLast);
  }
}

function round() {
  let bytes = 0;
  for (let edit = 0; edit < EDITS; edit++) {
    synth.schedule(eventsFrom(synth.frame + 1000));
    synth.update(encoder.encode(patches[edit % patches.length]));
    openStreams(edit);
    globalThis.gc({ type: "minor" });
    bytes += Math.abs(bytesOver(BLOCKS_PER_EDIT) - bytesOver(0));
  }
  return bytes;
}

const rounds = [];
while (rounds.at(-1) !== 0 && rounds.length < MOST_ROUNDS) rounds.push(round());
console.log(JSON.stringify(rounds));
