import { BLOCK, Mix } from "./dsp/block.ts";
import { Output } from "./dsp/output.ts";
import type { ScheduledEvent, Source } from "./events.ts";
import type { Frames, Hertz } from "./patch.ts";
import { Polyphony } from "./polyphony.ts";
import { EventQueue, QueuedEvent } from "./queue.ts";
import { Streams } from "./streams.ts";
import { GATE, PatchEncoder, type PatchUpdate } from "./update.ts";
import { Wiring } from "./voice/wiring.ts";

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
  private wiring: Wiring;
  private readonly polyphony: Polyphony;
  private readonly queue = new EventQueue();
  private readonly mix = new Mix();
  private readonly output: Output;

  /** It plays a gated sine until it is given an update. */
  constructor(sampleRate: Hertz) {
    const tone = { wave: "sine", fmRatio: 1, fmIndex: 0, soundFile: null, mono: false } as const;
    this.wiring = new Wiring(new PatchEncoder().encode({ tone, lanes: [] }), null);
    this.polyphony = new Polyphony(this.wiring, sampleRate);
    this.streams = new Streams(sampleRate);
    this.output = new Output(sampleRate);
  }

  /** Changes the patch from the next frame. Sounding voices keep their place, and glide. */
  update(update: PatchUpdate): void {
    this.wiring = new Wiring(update, this.wiring);
    this.polyphony.rewire(this.wiring);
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
    return this.polyphony.voices.count;
  }

  status(): SynthStatus {
    const { items, count } = this.polyphony.voices;
    const voices = items.slice(0, count).filter(({ fading }) => !fading);
    const lanes = this.wiring.ids.map((id, lane) => {
      const cursors = voices.map((voice) => voice.cursors[lane]!);
      for (const cursor of cursors) cursor.refresh();
      return { id, x: cursors.map(({ x }) => x), value: cursors.map(({ stepper }) => stepper.value) };
    });
    return {
      frame: this.frame,
      notes: voices.map(({ key }) => key.note),
      lanes: lanes.filter(({ id }) => id !== GATE.id),
      hasQueuedEvents: Boolean(this.queue.next),
    };
  }

  /** Fills `left`, and `right` if given, with the next frames. Without pan the two are the same. */
  render(left: Float32Array, right?: Float32Array): void {
    const { mix } = this;
    for (let done = 0; done < left.length; done += BLOCK) {
      const count = Math.min(BLOCK, left.length - done);
      for (let i = 0; i < count; i++) mix.centre[i] = mix.left[i] = mix.right[i] = 0;
      for (let at = 0; at < count;) at = this.renderToNextEvent(at, count);
      for (let i = 0; i < count; i++) left[done + i] = mix.left[i]!;
      if (right) for (let i = 0; i < count; i++) right[done + i] = mix.right[i]!;
    }
  }

  /** Plays the events that are due, and renders from `start` up to the next one or `limit`. */
  private renderToNextEvent(start: number, limit: number): number {
    const { queue, polyphony, mix } = this;

    let event = queue.next;
    for (; event && event.frame <= this.frame; event = queue.next) {
      polyphony.play(event);
      queue.removeNext();
    }
    const end = event ? Math.min(limit, start + (event.frame - this.frame)) | 0 : limit;
    const silence = polyphony.render(mix, start, end);
    const isStreaming = this.streams.render(mix, start, end, this.frame);
    this.output.render(mix, start, isStreaming ? end : silence, end);
    this.frame += end - start;
    return end;
  }
}
