/**
 * Listens to the editor from outside. It needs only `evaluate` of a page, so it serves Playwright and Puppeteer:
 * give `tapSound` to `addInitScript` or `evaluateOnNewDocument`, then `listenTo(page)`.
 */
import { setTimeout as pause } from "node:timers/promises";

/**
 * Runs in the page, before the editor. It records the worklet's left and right channels, and as a third what
 * reaches the speakers, in `window.tap.chunks`. With `record: false` it only finds the context.
 */
export function tapSound({ record = true } = {}) {
  const processor = `registerProcessor("tap", class extends AudioWorkletProcessor {
    chunk = null;
    process([synth, speakers]) {
      this.chunk ??= { channels: [0, 1, 2].map(() => new Float32Array(1024)), renderedAt: [] };
      const { channels, renderedAt } = this.chunk;
      [synth[0], synth[1], speakers[0]].forEach((block, n) => block && channels[n].set(block, 128 * renderedAt.length));
      if (renderedAt.push(Date.now()) === 8) {
        this.port.postMessage(this.chunk, channels.map(({ buffer }) => buffer));
        this.chunk = null;
      }
      return true;
    }
  });`;
  const tap = (window.tap = { chunks: [], context: null, recorder: null });
  const { addModule } = AudioWorklet.prototype;
  const { connect } = AudioNode.prototype;
  const prepared = new WeakSet();
  // standardized-audio-context puts a gain node before the destination as it makes the context.
  const feeders = [];

  AudioWorklet.prototype.addModule = async function (...given) {
    if (record && !prepared.has(this)) {
      prepared.add(this);
      await addModule.call(this, URL.createObjectURL(new Blob([processor], { type: "text/javascript" })));
    }
    return addModule.apply(this, given);
  };
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) feeders.push(this);
    return connect.call(this, target, ...rest);
  };
  window.AudioWorkletNode = new Proxy(AudioWorkletNode, {
    construct(Native, [context, name, options]) {
      if (name !== "stickpoint") return new Native(context, name, options);
      tap.context = context;
      // The recorder comes first, so that it misses none of the synth's blocks.
      if (record) tap.recorder = new Native(context, "tap", { numberOfInputs: 2 });
      const node = new Native(context, name, options);
      if (!record) return node;
      tap.recorder.port.onmessage = ({ data }) => tap.chunks.push(data);
      connect.call(tap.recorder, context.destination);
      connect.call(node, tap.recorder, 0, 0);
      for (const feeder of feeders) if (feeder.context === context) connect.call(feeder, tap.recorder, 0, 1);
      return node;
    },
  });
}

export const CHANNELS = { left: 0, right: 1, speakers: 2 };
const CHUNK = 1024;
const LONGEST_WAIT_MS = 60_000;

/** `samples` from their first sound to their last. */
export const trimmed = (samples) =>
  samples.subarray(
    samples.findIndex((sample) => sample !== 0),
    samples.findLastIndex((sample) => sample !== 0) + 1,
  );

/** Frames count from the start of the recording. Every wait is for recorded frames, never for wall time. */
export function listenTo(page) {
  async function until(what, probe, ...given) {
    for (const start = Date.now(); Date.now() - start < LONGEST_WAIT_MS; await pause(15)) {
      const found = await page.evaluate(probe, ...given);
      if (found) return found;
    }
    throw new Error(`Waited in vain for ${what}`);
  }

  const sound = {
    /** Waits for the sound to start, and gives its sample rate. */
    rate: () =>
      until("the audio to start", () => window.tap.chunks.length > 0 && window.tap.context.sampleRate),
    /** A frame by which all that the page has sent so far has reached the worklet, and nothing sent later has. */
    async now() {
      const recorded = await page.evaluate(() => window.tap.chunks.length);
      await until("the next frames", (count) => window.tap.chunks.length > count, recorded + 1);
      return CHUNK * (await page.evaluate(() => window.tap.chunks.length));
    },
    /** The samples between two frames, once they have been played. */
    async between(from, to, channel = CHANNELS.left) {
      const first = Math.floor(from / CHUNK);
      const encoded = await until(
        `frame ${to}`,
        ([start, end, n]) =>
          window.tap.chunks.length >= end &&
          window.tap.chunks
            .slice(start, end)
            .map(({ channels }) => btoa(String.fromCharCode(...new Uint8Array(channels[n].buffer)))),
        [first, Math.ceil(to / CHUNK), channel],
      );
      const bytes = Uint8Array.from(Buffer.concat(encoded.map((chunk) => Buffer.from(chunk, "base64"))));
      return new Float32Array(bytes.buffer).subarray(from - first * CHUNK, to - first * CHUNK);
    },
    /** The next `seconds` of sound, after `settle` seconds for a change to take effect. */
    async next(seconds = 0.2, { settle = 0.1, channel } = {}) {
      const rate = await sound.rate();
      const from = (await sound.now()) + Math.round(settle * rate);
      return sound.between(from, from + Math.round(seconds * rate), channel);
    },
    /** The first frame from `from` on that is not silent. */
    async onset(from = 0) {
      const probe = ([start, size]) => {
        for (let frame = start; frame < size * window.tap.chunks.length; frame++) {
          const [left, right] = window.tap.chunks[Math.floor(frame / size)].channels;
          if (left[frame % size] !== 0 || right[frame % size] !== 0) return { frame };
        }
      };
      return (await until("a sound", probe, [from, CHUNK])).frame;
    },
    /** Waits until there has been exact silence for `seconds`, and gives the frame reached. */
    async silence(seconds = 0.1) {
      const count = Math.ceil((seconds * (await sound.rate())) / CHUNK);
      const probe = ([earliest, length]) => {
        const { chunks } = window.tap;
        const isSilent = ({ channels }) =>
          channels.every((samples) => samples.every((sample) => sample === 0));
        return chunks.length >= earliest + length && chunks.slice(-length).every(isSilent) && chunks.length;
      };
      return CHUNK * (await until("silence", probe, [(await sound.now()) / CHUNK, count]));
    },
    /** All that sounds from `from` until silence returns, without the silence around it. */
    async take(from = 0, gap = 0.1) {
      const start = await sound.onset(from);
      return trimmed(await sound.between(start, await sound.silence(gap)));
    },
  };
  return sound;
}
