/** Renders an arrangement ahead of time: as Csound computes it, with no limiter. */
import type { Seconds } from "../../envelope/timing.ts";
import type { Source, TimedEvent } from "../../synth/events.ts";
import type { Frames, Hertz } from "../../synth/patch.ts";
import { QueuedEvent } from "../../synth/queue.ts";
import type { Arrangement } from "../arrangement.ts";
import { blowUp, runaway } from "../fault.ts";
import { Csound } from "../sandbox/csound.ts";
import type { Machines } from "../sandbox/machines.ts";
import { Keyboard } from "./keyboard.ts";
import type { Key } from "./keying.ts";
import { Take } from "./take.ts";

const BLOCK: Frames = 1024;
/** Half an hour of stereo at 48 kHz, with room for a tail. It is all held in memory. */
const MOST_SAMPLES = 180e6;
const SILENCING_FADE: Seconds = 0.005;

export interface PlayedNote extends Key {
  readonly start: Seconds;
  /** How long its key is down. Left out, the note lasts for its p3. */
  readonly hold?: Seconds;
  /** When, from its start, it is faded out if it still sounds. */
  readonly limit?: Seconds;
}

export interface RecordingJob {
  readonly arrangement: Arrangement;
  readonly notes: readonly PlayedNote[];
  /** Left out, it is the orchestra's. */
  readonly sampleRate?: Hertz;
}

export interface Recording {
  readonly sampleRate: Hertz;
  readonly channels: readonly Float32Array<ArrayBuffer>[];
  /** Whether a note or its tail would not end, and was faded out. */
  readonly wasCut: boolean;
}

/** The notes that `events` play. Those of `plainSource` are the chosen note as it stands. */
export function notesOf(events: readonly TimedEvent[], plainSource?: Source): PlayedNote[] {
  // The queue's events count whole frames, so here a frame is a microsecond.
  const perSecond = 1e6;
  const queued = events.map((event) => new QueuedEvent({ ...event, frame: event.time * perSecond }, 0));
  queued.sort((a, b) => a.frame - b.frame);
  const notes: PlayedNote[] = [];
  const keyboard = new Keyboard(({ source, note, amount, frame }) => {
    const index = notes.length;
    notes.push({ start: frame / perSecond, ...(source !== plainSource && { note, velocity: amount }) });
    const mark = (what: "hold" | "limit") => (at: Frames) => {
      notes[index] = { [what]: (at - frame) / perSecond, ...notes[index]! };
    };
    return { release: mark("hold"), silence: mark("limit") };
  });
  for (const event of queued) keyboard.play(event);
  keyboard.play(new QueuedEvent({ type: "let-go", frame: queued.at(-1)?.frame }, 0));
  return notes;
}

/** A mix that grows as it is added to. */
class Tape {
  channels: Float32Array<ArrayBuffer>[];

  constructor(channelCount: number) {
    this.channels = Array.from({ length: channelCount }, () => new Float32Array());
  }

  add(block: readonly Float32Array[], at: Frames): void {
    const end = at + block[0]!.length;
    if (end > this.channels[0]!.length) this.lengthen(end);
    this.channels.forEach((samples, channel) => {
      const added = block[channel]!;
      for (let i = 0; i < added.length; i++) samples[at + i]! += added[i]!;
    });
  }

  private lengthen(frames: Frames): void {
    const most = Math.floor(MOST_SAMPLES / this.channels.length);
    if (frames > most) throw runaway("The sound is too long to be rendered in one piece");
    this.channels = this.channels.map((samples) => {
      const longer = new Float32Array(Math.min(most, 2 * frames));
      longer.set(samples);
      return longer;
    });
  }
}

/** Yields the share that is done after each short stretch of work. */
export function* record(machines: Machines, job: RecordingJob): Generator<number, Recording> {
  const code = Csound.prepare(machines, job.arrangement, job.sampleRate);
  const { sampleRate, channelCount } = code.format;
  const tape = new Tape(channelCount);
  let [end, wasCut] = [0, false];
  for (const [index, { start, hold, limit = Infinity, ...key }] of job.notes.entries()) {
    const origin = Math.round(start * sampleRate);
    const last = Math.ceil((limit + SILENCING_FADE) * sampleRate);
    const take = Take.start(code, key, hold !== undefined);
    take.releaseAt((hold ?? 0) * sampleRate);
    while (!take.isOver && take.frame < last) {
      const from = take.frame;
      const block = take.render(BLOCK);
      for (const samples of block) {
        for (let i = 0; i < samples.length; i++) {
          if (!Number.isFinite(samples[i])) throw blowUp(samples[i]!, (from + i) / sampleRate);
          samples[i]! *= Math.max(0, Math.min(1, (last - from - i) / (SILENCING_FADE * sampleRate)));
        }
      }
      tape.add(block, origin + from);
      // Its length is not known ahead.
      yield (
        (index + from / (from + Math.abs(job.arrangement.note.duration) * sampleRate + 1)) / job.notes.length
      );
    }
    end = Math.max(end, origin + Math.min(take.end, last));
    wasCut ||= take.wasCut;
    take.close();
  }
  code.close();
  return { sampleRate, channels: tape.channels.map((samples) => samples.subarray(0, end)), wasCut };
}
