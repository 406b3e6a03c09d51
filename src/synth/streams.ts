/** Sound that is computed off the audio thread, such as the user's own instrument, on its way into the mix. */
import { FLOAT_ZERO } from "../envelope/float.ts";
import type { Seconds } from "../envelope/timing.ts";
import type { Mix } from "./kernel.ts";
import type { Frames, Hertz } from "./patch.ts";

const CROSS_FADE: Seconds = 0.012;
/** For a stream that is stopped, or whose samples are late. */
const FADE: Seconds = 0.005;
/** A sample beyond this is taken as silence, as NaN is: the limiter would take seconds to recover from it. */
export const LOUDEST = 1000;
const NOBODY = -1;

/** Consecutive frames of one take. A stream is one note, and each version of that note is a take. */
export interface Chunk {
  readonly stream: number;
  /** A higher number replaces a lower one, from wherever the stream has got to. */
  readonly take: number;
  /** From the start of the note. */
  readonly from: Frames;
  readonly left: Float32Array;
  readonly right: Float32Array;
  readonly isLast: boolean;
}

export interface StreamPlace {
  readonly stream: number;
  /** The next frame of the note to be played. */
  readonly position: Frames;
  readonly isOver: boolean;
}

class Link {
  readonly chunk: Chunk;
  next: Link | null = null;

  constructor(chunk: Chunk) {
    this.chunk = chunk;
  }
}

class Take {
  readonly number: number;
  /** The frame after the last that has arrived. */
  end: Frames = 0;
  isWhole = false;
  // What `read` found. A returned fraction would be allocated.
  left = FLOAT_ZERO;
  right = FLOAT_ZERO;
  private head: Link;
  private tail: Link;

  constructor(first: Chunk) {
    this.number = first.take;
    this.head = this.tail = new Link(first);
    this.extendTo(first);
  }

  add(chunk: Chunk): void {
    this.tail = this.tail.next = new Link(chunk);
    this.extendTo(chunk);
  }

  /** Whether it can go on from `position` for longer than `frames`. */
  lasts(position: Frames, frames: Frames): boolean {
    return this.isWhole || this.end - position > frames;
  }

  read(position: Frames): void {
    while (this.head.next && position >= this.head.next.chunk.from) this.head = this.head.next;
    const { from, left, right } = this.head.chunk;
    const at = position - from;
    this.left = this.right = 0;
    if (at < 0 || at >= left.length) return;
    if (Math.abs(left[at]!) <= LOUDEST) this.left = left[at]!;
    if (Math.abs(right[at]!) <= LOUDEST) this.right = right[at]!;
  }

  private extendTo({ from, left, isLast }: Chunk): void {
    this.end = from + left.length;
    this.isWhole = isLast;
  }
}

class Stream {
  position: Frames = 0;
  isOver = false;
  isStopped = false;
  id: number;
  private readonly start: Frames;
  private readonly fade: Frames;
  private readonly crossFade: Frames;
  private playing: Take | null = null;
  private leaving: Take | null = null;
  private coming: Take | null = null;
  private crossFadeLeft: Frames = 0;
  /** The gain, in steps from 0 to `fade`. */
  private level: Frames;

  constructor(id: number, start: Frames, sampleRate: Hertz) {
    this.id = id;
    this.start = start;
    this.level = this.fade = Math.round(FADE * sampleRate);
    this.crossFade = Math.round(CROSS_FADE * sampleRate);
  }

  add(chunk: Chunk): void {
    const newest = this.coming ?? this.playing;
    if (newest?.number === chunk.take) newest.add(chunk);
    else if (this.playing?.number === chunk.take) this.playing.add(chunk);
    else if (!newest || chunk.take > newest.number) this.coming = new Take(chunk);
  }

  /** `frame` is the time of the mix's sample `start`. */
  render(mix: Mix, start: number, end: number, frame: Frames): void {
    const { fade, crossFade } = this;
    if (this.isStopped && this.position === 0) this.isOver = true;
    const first = this.start > frame ? Math.min(end, start + (this.start - frame)) | 0 : start;
    for (let i = first; i < end && !this.isOver; i++) {
      if (this.coming && !this.leaving && this.coming.lasts(this.position, crossFade + fade))
        this.changeTake();
      const { playing, leaving, position } = this;
      if (!playing) return;

      // Late samples are waited for in silence, so that none of the note is lost.
      const goesOn = !this.isStopped && playing.lasts(position, fade);
      this.level = goesOn ? Math.min(fade, this.level + 1) : Math.max(0, this.level - 1);
      if (this.level === 0) {
        this.isOver = this.isStopped;
        this.leaving = null;
        return;
      }
      const gain = this.level / fade;
      const leavingShare = leaving ? this.crossFadeLeft / crossFade : 0;
      playing.read(position);
      mix.left[i]! += playing.left * gain * (1 - leavingShare);
      mix.right[i]! += playing.right * gain * (1 - leavingShare);
      if (leaving) {
        // No more of it will come, so it may have to fade sooner than the stream does.
        const ownGain = leaving.isWhole ? gain : Math.min(gain, (leaving.end - position) / fade);
        leaving.read(position);
        mix.left[i]! += leaving.left * ownGain * leavingShare;
        mix.right[i]! += leaving.right * ownGain * leavingShare;
        if (--this.crossFadeLeft === 0) this.leaving = null;
      }
      this.isOver = ++this.position >= playing.end && playing.isWhole && !this.leaving && !this.coming;
    }
  }

  private changeTake(): void {
    this.leaving = this.position > 0 ? this.playing : null;
    this.playing = this.coming;
    this.coming = null;
    this.crossFadeLeft = this.crossFade;
  }
}

/** `render` allocates nothing. The other methods may, and are called between blocks. */
export class Streams {
  /** Silences the synth's own voices. They still run, and so still move the playheads. */
  replacesVoices = false;
  private streams: Stream[] = [];
  private readonly sampleRate: Hertz;
  private readonly fade: Frames;
  /** The gain of the voices, in steps from 0 to `fade`. */
  private voiceLevel: Frames;

  constructor(sampleRate: Hertz) {
    this.sampleRate = sampleRate;
    this.voiceLevel = this.fade = Math.round(FADE * sampleRate);
  }

  /** The stream begins at `start`, or as soon after it as its first chunk arrives. */
  open(stream: number, start: Frames): void {
    this.streams.push(new Stream(stream, start, this.sampleRate));
  }

  add(chunk: Chunk): void {
    this.streams.find(({ id }) => id === chunk.stream)?.add(chunk);
  }

  /** Fades the stream out. */
  stop(stream: number): void {
    for (const each of this.streams) each.isStopped ||= each.id === stream;
  }

  /** Fades out every stream and takes its number away, so that another player may use that. */
  abandon(): void {
    this.streams = this.streams.filter(({ isOver }) => !isOver);
    for (const each of this.streams) each.id = NOBODY;
    this.stop(NOBODY);
  }

  /** A stream that is over is listed once, and then forgotten. */
  places(): StreamPlace[] {
    const places = this.streams.map(({ id, position, isOver }) => ({ stream: id, position, isOver }));
    this.streams = this.streams.filter(({ isOver }) => !isOver);
    return places;
  }

  /** Adds the streams to `mix` from `start`, which is at `frame`, up to `end`. Says whether any is open. */
  render(mix: Mix, start: number, end: number, frame: Frames): boolean {
    if (this.replacesVoices || this.voiceLevel < this.fade) this.fadeVoices(mix, start, end);
    let isOpen = false;
    for (let i = 0; i < this.streams.length; i++) {
      const stream = this.streams[i]!;
      isOpen ||= !stream.isOver;
      stream.render(mix, start, end, frame);
    }
    return isOpen;
  }

  private fadeVoices({ left, right }: Mix, start: number, end: number): void {
    const step = this.replacesVoices ? -1 : 1;
    for (let i = start; i < end; i++) {
      this.voiceLevel = Math.max(0, Math.min(this.fade, this.voiceLevel + step));
      const gain = this.voiceLevel / this.fade;
      left[i]! *= gain;
      right[i]! *= gain;
    }
  }
}
