import { createRequire } from "node:module";
import { SMOOTHING_DECAY } from "../../../src/envelope/shape.ts";
import { messagesFor } from "../../support/worklet.ts";
import { inChromium, worklet } from "./browser.ts";
import { compare, documentOf, envelopeOf, LEVEL, RATE, rounded, SEGMENT, VELOCITY, VOICES } from "./work.ts";

const SECONDS = 10;
/** Tone.js is too slow to be given all of it. */
const TONE_SECONDS = 1;

export const title = `128 sine voices for ${SECONDS} s, offline in Chromium, set-up included. The aim is a third of the native nodes' time.`;

const peerWork = (seconds) => ({
  seconds,
  sampleRate: RATE,
  segment: SEGMENT,
  timeConstant: SEGMENT / SMOOTHING_DECAY,
  pitches: VOICES.map(({ hertz }) => hertz),
  targets: envelopeOf(seconds)
    .points.slice(1)
    .map(({ y }) => y * LEVEL),
});

/** Runs in the page. */
async function nativeNodes({ seconds, sampleRate, segment, timeConstant, pitches, targets }) {
  const context = new OfflineAudioContext(1, seconds * sampleRate, sampleRate);
  const start = performance.now();
  for (const frequency of pitches) {
    const oscillator = new OscillatorNode(context, { frequency });
    const amplifier = new GainNode(context, { gain: 0 });
    targets.forEach((target, i) => amplifier.gain.setTargetAtTime(target, i * segment, timeConstant));
    oscillator.connect(amplifier).connect(context.destination);
    oscillator.start();
  }
  const buffer = await context.startRendering();
  return { buffer, seconds: (performance.now() - start) / 1000 };
}

/** Runs in the page. Each segment is a new attack, from the level that the synth has. */
async function toneSynths({ seconds, sampleRate, segment, pitches, targets }) {
  const { Offline, Synth } = globalThis.Tone;
  const start = performance.now();
  const play = () => {
    for (const pitch of pitches) {
      const envelope = { attack: segment, attackCurve: "exponential", sustain: 1 };
      const synth = new Synth({ oscillator: { type: "sine" }, envelope }).toDestination();
      targets.forEach((target, i) => synth.triggerAttack(pitch, i * segment, target));
    }
  };
  const buffer = await Offline(play, seconds, 1, sampleRate);
  return { buffer, seconds: (performance.now() - start) / 1000 };
}

export default () =>
  inChromium(async (time, page) => {
    const notes = VOICES.map(({ note, channel }) => ({ type: "note-on", note, channel, velocity: VELOCITY }));
    const work = {
      messages: messagesFor(documentOf(SECONDS), notes),
      frames: SECONDS * RATE,
      sampleRate: RATE,
      channelCount: 1,
    };
    const engines = {
      Stickpoint: () => time(worklet, work),
      native: () => time(nativeNodes, peerWork(SECONDS)),
    };
    const table = await compare(engines, 5, "native");
    await page.addScriptTag({
      path: createRequire(import.meta.url)
        .resolve("tone")
        .replace(/esm.index\.js$/, "Tone.js"),
    });
    const { wall, cpu, level } = await time(toneSynths, peerWork(TONE_SECONDS));
    const row = { "wall (s)": rounded(wall), "CPU (s)": rounded(cpu), "RMS level": rounded(level) };
    return { ...table, [`Tone.js Synth, ${TONE_SECONDS} s only`]: row };
  });
