import { BLOCK } from "./constants.ts";
import type { ScheduledEvent, Source } from "./events.ts";
import { Kernel } from "./kernel.ts";
import type { Frames, Hertz } from "./patch.ts";
import { EventQueue, QueuedEvent } from "./queue.ts";
import { Streams } from "./streams.ts";
import { GATE, PatchEncoder, type PatchUpdate } from "./update.ts";

/** Where the voices are in one lane. Entry n of each list is voice n's. */
export interface LanePlayheads {
  readonly id: number;
  /** In the envelope's own x. */
  readonly x: readonly number[];
  /** The control signal, in the envelope's own y. */
  readonly value: readonly number[];
}

export interface SynthStatus {
  /** The next frame to be rendered. */
  readonly frame: Frames;
  /** The note of each voice, oldest first. A voice that is on its last fade is not among them. */
  readonly notes: readonly number[];
  readonly lanes: readonly LanePlayheads[];
  /** Whether any event has yet to be played. Even one that is due waits for the next block. */
  readonly hasQueuedEvents: boolean;
}

/**
 * The one renderer behind the live sound, the WAV export and the command line. The same patch and
 * events give the same samples, whatever the block size and whenever they start.
 *
 * `render` allocates nothing. The other methods may, and are called between blocks.
 */
export class Synth {
  /** The clock of the events: the next frame to be rendered. */
  frame: Frames = 0;
  readonly streams: Streams;
  private readonly kernel: Kernel;
  readonly queue = new EventQueue();

  /** It plays a gated sine until it is given an update. */
  constructor(sampleRate: Hertz) {
    const tone = { wave: "sine", fmRatio: 1, fmIndex: 0, soundFile: null, mono: false } as const;
    this.kernel = new Kernel(sampleRate);
    this.streams = new Streams(sampleRate);
    this.update(new PatchEncoder().encode({ tone, lanes: [] }));
  }

  /** Changes the patch from the next frame. Sounding voices keep their place, and glide. */
  update(update: PatchUpdate): void {
    this.kernel.update(update);
  }

  /** Queues `events`, and returns the frame that each will be played on. */
  schedule(events: readonly ScheduledEvent[]): Frames[] {
    const queued = events.map((event) => new QueuedEvent(event, this.frame));
    this.queue.add(queued);
    return queued.map(({ frame }) => frame);
  }

  /** Drops the queued events of `source`, or all of them. Notes that have started sound on. */
  cancel(source?: Source): void {
    this.queue.cancel(source);
  }

  /** How many voices sound, with those that are fading out. */
  get voiceCount(): number {
    return this.kernel.calls.voiceCount();
  }

  status(): SynthStatus {
    const { calls, laneIds } = this.kernel;
    const voices = Array.from({ length: this.voiceCount }, (_, voice) => voice).filter(
      (voice) => !calls.isFading(voice),
    );
    const lanes = laneIds.map((id, lane) => ({
      id,
      x: voices.map((voice) => calls.xOf(voice, lane)),
      value: voices.map((voice) => calls.valueOf(voice, lane)),
    }));
    return {
      frame: this.frame,
      notes: voices.map((voice) => calls.noteOf(voice)),
      lanes: lanes.filter(({ id }) => id !== GATE.id),
      hasQueuedEvents: Boolean(this.queue.next),
    };
  }

  /** Fills `left`, and `right` if given, with the next frames. Without pan the two are the same. */
  render(left: Float32Array, right?: Float32Array): void {
    const { mix } = this.kernel;
    for (let done = 0; done < left.length; done += BLOCK) {
      const count = Math.min(BLOCK, left.length - done);
      for (let at = 0; at < count;) at = this.renderToNextEvent(at, count);
      copy(mix.left, left, done, count);
      if (right) copy(mix.right, right, done, count);
    }
  }

  /** Plays the events that are due, and renders from `start` up to the next one or `limit`. */
  private renderToNextEvent(start: number, limit: number): number {
    const { queue, kernel } = this;

    let event = queue.next;
    for (; event && event.frame <= this.frame; event = queue.next) {
      kernel.play(event);
      queue.removeNext();
    }
    const end = event ? Math.min(limit, start + (event.frame - this.frame)) | 0 : limit;
    const silence = kernel.calls.renderVoices(start, end);
    const isStreaming = this.streams.render(kernel.mix, start, end, this.frame);
    kernel.calls.renderOutput(start, isStreaming ? end : silence, end);
    this.frame += end - start;
    return end;
  }
}

function copy(from: Float64Array, to: Float32Array, at: number, count: Frames): void {
  if (count === from.length) to.set(from, at);
  else for (let i = 0; i < count; i++) to[at + i] = from[i]!;
}
