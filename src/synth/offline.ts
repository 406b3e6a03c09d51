/** Rendering ahead of time, a block at a time, so that the caller can stream, show progress and stop. */
import { type Envelope, Refusal } from "../envelope/envelope.ts";
import { NATURAL_TIMING, pointTimes, type Seconds, type Timing } from "../envelope/timing.ts";
import { SETTLE_TIME } from "../envelope/settling.ts";
import { FADE_TIME, LET_GO_TIME } from "./constants.ts";
import { ControlSignal } from "./control-signal.ts";
import type { TimedEvent } from "./events.ts";
import type { Frames, Hertz, Patch } from "./patch.ts";
import { QueuedEvent } from "./queue.ts";
import { Synth } from "./synth.ts";
import { GATE, heardParts, PatchEncoder } from "./update.ts";

export const DEFAULT_SAMPLE_RATE: Hertz = 48_000;
export const LOWEST_SAMPLE_RATE: Hertz = 8_000;
export const HIGHEST_SAMPLE_RATE: Hertz = 192_000;
const LONGEST_RENDERING: Seconds = 30 * 60;
/** The A above middle C, 440 Hz. */
const DEFAULT_NOTE = 69;

const BLOCK_FRAMES: Frames = 16_384;
/** What settling and fading may add to an envelope of just the longest length. */
const TAIL: Seconds = 0.02;
const DEFAULT_SUSTAIN: Seconds = 0.5;

/** Sound whose size is known, and which is computed as it is read. */
export interface Rendering {
  readonly sampleRate: Hertz;
  readonly channelCount: 1 | 2;
  readonly frames: Frames;
  /** The samples, as one array per channel. A block is overwritten by the next. */
  blocks(): Generator<Float32Array[], void>;
}

export interface RenderOptions {
  readonly sampleRate?: Hertz;
}

export interface NoteOptions extends RenderOptions {
  readonly note?: number;
  readonly velocity?: number;
  /** The time from note-on to note-off. See `defaultHold`. */
  readonly hold?: Seconds;
}

export interface ControlOptions extends RenderOptions {
  readonly timing?: Timing;
  readonly hold?: Seconds;
}

interface Timed {
  readonly envelope: Envelope;
  readonly timing: Timing;
}

function spanOf({ envelope, timing }: Timed): { sticky: Seconds | null; end: Seconds } {
  const times = pointTimes(envelope, timing);
  return { sticky: envelope.sticky === null ? null : times[envelope.sticky]!, end: times.at(-1)! };
}

function naturalHold(part: Timed): Seconds {
  const { sticky, end } = spanOf(part);
  return sticky === null ? end : sticky + DEFAULT_SUSTAIN;
}

/** When an envelope has settled, for a key that is down from `on` to `off`. */
function endOf(part: Timed, on: Seconds, off: Seconds): Seconds {
  const { sticky, end } = spanOf(part);
  return Math.max(off, (sticky === null ? on + end : off + end - sticky) + SETTLE_TIME);
}

const amplitudeParts = (patch: Patch) => heardParts(patch).filter(({ role }) => role === "amplitude");

/**
 * Half a second past the amplitude envelope's sticky point, or its length if it has none.
 * Under the gate, the other envelopes decide.
 */
export function defaultHold(patch: Patch): Seconds {
  const amplitudes = amplitudeParts(patch);
  return Math.max(...(amplitudes.includes(GATE) ? heardParts(patch) : amplitudes).map(naturalHold));
}

function checkedTime(time: Seconds, name: string): Seconds {
  if (time >= 0) return time;
  throw new Refusal(`${name} must be 0 seconds or more, not ${time}`);
}

function checkRate(sampleRate: Hertz): void {
  if (!Number.isInteger(sampleRate) || sampleRate < LOWEST_SAMPLE_RATE || sampleRate > HIGHEST_SAMPLE_RATE) {
    throw new Refusal(`The sample rate must be a whole number from 8000 to 192000 Hz, not ${sampleRate}`);
  }
}

function framesIn(length: Seconds, sampleRate: Hertz): Frames {
  if (!(length <= LONGEST_RENDERING + TAIL)) {
    const minutes = length < 1e9 ? `${Math.ceil(length / 0.6) / 100} minutes` : "for years";
    throw new Refusal(`The sound would last ${minutes}, and the limit is 30 minutes`);
  }
  return Math.ceil(length * sampleRate - 1e-6) + 1;
}

function* blocksOf(frames: Frames, channelCount: number): Generator<Float32Array[], void> {
  const channels = Array.from({ length: channelCount }, () => new Float32Array(BLOCK_FRAMES));
  for (let at = 0; at < frames; at += BLOCK_FRAMES)
    yield channels.map((each) => each.subarray(0, frames - at));
}

/** `events` played on `patch`, to the end of the last release. Keys that they leave down are let go. */
export function renderEvents(
  patch: Patch,
  events: readonly TimedEvent[],
  { sampleRate = DEFAULT_SAMPLE_RATE }: RenderOptions = {},
): Rendering {
  checkRate(sampleRate);
  const queued = events.map(
    (event) => new QueuedEvent(event, 0, checkedTime(event.time, "An event's time") * sampleRate),
  );
  let [lastOn, last] = [0, 0];
  queued.forEach(({ type, frame }) => {
    last = Math.max(last, frame / sampleRate);
    if (type === "note-on") lastOn = Math.max(lastOn, frame / sampleRate);
  });
  queued.push(new QueuedEvent({ type: "let-go" }, 0, last * sampleRate));
  const end = Math.max(...amplitudeParts(patch).map((part) => endOf(part, lastOn, last)));
  const frames = framesIn(end + FADE_TIME + LET_GO_TIME, sampleRate);
  const channelCount = heardParts(patch).some(({ role }) => role === "pan") ? 2 : 1;
  function* blocks() {
    const synth = new Synth(sampleRate);
    synth.update(new PatchEncoder().encode(patch));
    synth.queue.add(queued);
    for (const block of blocksOf(frames, channelCount)) {
      synth.render(block[0]!, block[1]);
      yield block;
    }
  }
  return { sampleRate, channelCount, frames, blocks };
}

export function renderNote(patch: Patch, options: NoteOptions = {}): Rendering {
  const { note = DEFAULT_NOTE, velocity, hold = defaultHold(patch) } = options;
  const events: TimedEvent[] = [
    { type: "note-on", note, velocity, time: 0 },
    { type: "note-off", note, time: checkedTime(hold, "The hold") },
  ];
  return renderEvents(patch, events, options);
}

/** The control signal of one note: the envelope's own y, with no range, tone, fade or limiter. */
export function renderControl(envelope: Envelope, options: ControlOptions = {}): Rendering {
  const { sampleRate = DEFAULT_SAMPLE_RATE, timing = NATURAL_TIMING } = options;
  checkRate(sampleRate);
  const hold = checkedTime(options.hold ?? naturalHold({ envelope, timing }), "The hold");
  const releaseFrame = Math.round(hold * sampleRate);
  const frames = framesIn(endOf({ envelope, timing }, 0, releaseFrame / sampleRate), sampleRate);
  function* blocks() {
    const signal = new ControlSignal(envelope, timing, sampleRate);
    let untilRelease = releaseFrame;
    for (const block of blocksOf(frames, 1)) {
      const samples = block[0]!;
      const held = Math.max(0, Math.min(samples.length, untilRelease));
      signal.fill(samples.subarray(0, held));
      if (held < samples.length) signal.release();
      signal.fill(samples.subarray(held));
      untilRelease -= samples.length;
      yield block;
    }
  }
  return { sampleRate, channelCount: 1, frames, blocks };
}

/** All the samples at once, as one array per channel. */
export function samplesOf(rendering: Rendering): Float32Array[] {
  const channels = Array.from({ length: rendering.channelCount }, () => new Float32Array(rendering.frames));
  let at = 0;
  for (const block of rendering.blocks()) {
    block.forEach((samples, channel) => channels[channel]!.set(samples, at));
    at += block[0]!.length;
  }
  return channels;
}
