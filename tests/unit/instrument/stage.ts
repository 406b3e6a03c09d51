/** The worklet and the player in one thread, with time that passes only when a test plays on. */
import { csoundBinary } from "../../../.scripts/csound.js";
import { readText } from "../../../src/formats/sources.ts";
import { arrange } from "../../../src/instrument/arranging/arrange.ts";
import { Player } from "../../../src/instrument/playing/player.ts";
import { record } from "../../../src/instrument/playing/recording.ts";
import { Machines } from "../../../src/instrument/sandbox/machines.ts";
import { PlayerLink } from "../../../src/synth/player-link.ts";
import { Synth } from "../../../src/synth/synth.ts";

export const RATE = 16_000;
export const SPACE = 1;
const BLOCK = 160;

let machines;
const sandbox = () => (machines ??= new Machines(new WebAssembly.Module(csoundBinary())));

/** The arrangement for the envelope named `pick`, or the first. */
export function arranged(text, { pick, ...setting } = {}) {
  const { entries } = readText(text, { ...setting, from: "csound", assume: true });
  return arrange(text, entries.find(({ name }) => name === pick) ?? entries[0], setting);
}

export function recorded(text, { notes = [{ start: 0 }], ...setting } = {}) {
  const steps = record(sandbox(), { arrangement: arranged(text, setting), notes, sampleRate: RATE });
  for (;;) {
    const { done, value } = steps.next();
    if (done) return { ...value, samples: value.channels[0] };
  }
}

export function stage(text) {
  const synth = new Synth(RATE);
  const link = new PlayerLink(synth);
  const verdicts = [];
  const heard = [];
  const port = { onmessage: null, close() {}, postMessage: (news) => player.hear(news) };
  const player = new Player(sandbox(), {
    sampleRate: RATE,
    plainSource: SPACE,
    send: (data) => port.onmessage({ data }),
    onVerdict: (verdict) => verdicts.push(verdict),
    clock: () => synth.frame / RATE,
  });
  const work = () => {
    port.onmessage({ data: { type: "poll" } });
    while (player.work());
  };
  link.connect(port);
  const load = (code) => (player.load(arranged(code)), work(), verdicts.at(-1));
  load(text);
  return {
    player,
    load,
    verdict: () => verdicts.at(-1),
    heard,
    send: (...events) => link.tellEvents(events, synth.schedule(events)),
    cancel: (source) => link.tellCancelled(source),
    /** Plays on, and gives the samples. */
    play(seconds) {
      const samples = new Float32Array(Math.round(seconds * RATE));
      for (let at = 0; at < samples.length; at += BLOCK) {
        work();
        synth.render(samples.subarray(at, at + BLOCK));
      }
      for (const sample of samples) heard.push(sample);
      return samples;
    },
  };
}
