/** One note in a Csound of its own, with the instruments around it, computed from its start to its silence. */
import type { Seconds } from "../../envelope/timing.ts";
import type { Frames } from "../../synth/patch.ts";
import { type Companion, isOpenEnded, type Note, plainDuration } from "../arrangement.ts";
import { type Csound, type Format, statement } from "../sandbox/csound.ts";
import { fieldsFor, type Key } from "./keying.ts";

const NOTE_ON = 0x90;
const NOTE_OFF = 0x80;
const USUAL_KEY = { note: 69, velocity: 127 };

/** 100 dB down. */
const SILENCE = 1e-5;
/** An echo may come after a gap, so a tail is over only after this much silence. */
const LONGEST_GAP: Seconds = 2;
const LONGEST_TAIL: Seconds = 20;
/** For a note that outlasts its p3 or its key. */
const LONGEST_OVERRUN: Seconds = 60;
const CUTTING_FADE: Seconds = 0.05;
const ALL_DAY: Seconds = 86_400;

interface Progress {
  /** The next frame to be computed. */
  frame: Frames;
  /** The frame at which the key comes up, or p3 runs out. */
  release: Frames;
  awaitsRelease: boolean;
  /** Infinite until our instrument has stopped. */
  noteEnd: Frames;
  /** Where it was last heard. */
  soundEnd: Frames;
  isOver: boolean;
  /** It would not end by itself. */
  wasCut: boolean;
}

const play = ({ instrument, duration, fields }: Note, start: Seconds) =>
  statement("i", [Number(instrument) || instrument, start, duration, ...fields]);

/** The order in which Csound starts notes that the score has at the same time. */
const byNumber = (a: Note, b: Note) => (Number(a.instrument) || 1e9) - (Number(b.instrument) || 1e9);

function lasting(companion: Companion, duration: Seconds): Companion {
  if (!companion.isAlwaysOn || companion.duration < 0 || companion.duration >= duration) return companion;
  return { ...companion, duration: duration + LONGEST_TAIL };
}

export class Take {
  readonly format: Format;
  private readonly csound: Csound;
  private readonly key: Key;
  private readonly progress: Progress;

  /** A note that `isHeld`, on an instrument that can be, sounds until `releaseAt`. */
  static start(prepared: Csound, key: Key, isHeld: boolean): Take {
    const { note, holds, takesMidi } = prepared.arrangement;
    const awaitsKey = isHeld && holds;
    const take = new Take(prepared.fork(), key, {
      frame: 0,
      release: awaitsKey ? Infinity : plainDuration(note) * prepared.format.sampleRate,
      awaitsRelease: awaitsKey || takesMidi || isOpenEnded(note),
      noteEnd: Infinity,
      soundEnd: 0,
      isOver: false,
      wasCut: false,
    });
    take.strike(awaitsKey ? ALL_DAY : plainDuration(note));
    return take;
  }

  private constructor(csound: Csound, key: Key, progress: Progress) {
    this.csound = csound;
    this.format = csound.format;
    this.key = key;
    this.progress = progress;
  }

  get frame(): Frames {
    return this.progress.frame;
  }

  get isOver(): boolean {
    return this.progress.isOver;
  }

  get wasCut(): boolean {
    return this.progress.wasCut;
  }

  /** Whether it will sound on until `releaseAt` is called. */
  get isHeld(): boolean {
    return this.progress.release === Infinity && !this.isOver;
  }

  /** Where the note and its tail end, as far as is known; infinite while the note sounds. */
  get end(): Frames {
    const { noteEnd, soundEnd, isOver, frame } = this.progress;
    return Math.min(isOver ? frame : Infinity, Math.max(noteEnd, soundEnd));
  }

  fork(): Take {
    return new Take(this.csound.fork(), this.key, { ...this.progress });
  }

  close(): void {
    this.csound.close();
  }

  releaseAt(frame: Frames): void {
    if (this.isHeld) this.progress.release = frame;
  }

  /** The next `frames` or a few more, one array for each channel, at a full scale of 1. Fewer at the end. */
  render(frames: Frames): Float32Array[] {
    const { cycle, channelCount, fullScale } = this.format;
    const { csound, progress } = this;
    const length = Math.ceil(frames / cycle) * cycle;
    const channels = Array.from({ length: channelCount }, () => new Float32Array(length));
    let done = 0;
    for (; done < length && this.step(); done += cycle) {
      const { numbers, outputAt } = csound;
      const fade = CUTTING_FADE * this.format.sampleRate;
      const untilCut = this.deadline - progress.frame + cycle;
      for (let channel = 0; channel < channelCount; channel++) {
        const samples = channels[channel]!;
        for (let i = 0; i < cycle; i++) {
          const gain = Math.max(0, Math.min(1, (untilCut - i) / fade)) / fullScale;
          samples[done + i] = numbers[outputAt + i * channelCount + channel]! * gain;
        }
      }
    }
    return done < length ? channels.map((samples) => samples.slice(0, done)) : channels;
  }

  /** Goes on unheard, as near to `frame` as it can without passing it. */
  skipTo(frame: Frames): void {
    while (this.progress.frame + this.format.cycle <= frame && this.step());
  }

  private get deadline(): Frames {
    const { release, noteEnd } = this.progress;
    const { sampleRate } = this.format;
    return Math.min(release + LONGEST_OVERRUN * sampleRate, noteEnd + LONGEST_TAIL * sampleRate);
  }

  private strike(duration: Seconds): void {
    const { csound, key } = this;
    const { arrangement } = csound;
    const companions = arrangement.companions.map((companion) => lasting(companion, duration));
    const earlier = companions.filter(({ start }) => start < 0);
    if (earlier.length > 0) {
      csound.send(earlier.map((each) => play(each, 0)).join(""));
      csound.perform();
    }
    const ours = { ...arrangement.note, fields: fieldsFor(arrangement, key), start: 0 };
    const notes = [...companions.filter(({ start }) => start >= 0), ...(arrangement.takesMidi ? [] : [ours])];
    csound.write("hold", Number(this.progress.awaitsRelease));
    for (const note of notes.sort(byNumber)) csound.send(play(note, note.start));
    if (arrangement.takesMidi) this.sendKey(NOTE_ON);
  }

  private sendKey(status: number): void {
    const { note = USUAL_KEY.note, velocity = USUAL_KEY.velocity } = this.key;
    this.csound.sendMidi(status, Math.round(note), Math.max(1, Math.round(velocity)));
  }

  /** Performs a cycle, and says whether that is part of the take. */
  private step(): boolean {
    const { csound, progress, format } = this;
    if (progress.isOver) return false;
    if (
      progress.awaitsRelease &&
      progress.frame > 0 &&
      progress.frame + format.cycle / 2 > progress.release
    ) {
      progress.awaitsRelease = false;
      if (csound.arrangement.takesMidi) this.sendKey(NOTE_OFF);
      else csound.send(statement("i", [-csound.read("number"), 0, 0]));
    }
    const goesOn = csound.perform();
    const { frame } = progress;
    const isHeard = goesOn && this.isHeard();
    if (isHeard) progress.soundEnd = frame + format.cycle;
    if (csound.read("notes") === 0) progress.noteEnd = Math.min(progress.noteEnd, frame);
    const gap = csound.read("others") > 0 ? LONGEST_GAP * format.sampleRate : 0;
    progress.wasCut = frame >= this.deadline;
    progress.isOver = !goesOn || progress.wasCut || frame >= this.end + gap;
    if (!progress.isOver) progress.frame += format.cycle;
    return !progress.isOver;
  }

  private isHeard(): boolean {
    const { numbers, outputAt } = this.csound;
    const { cycle, channelCount, fullScale } = this.format;
    for (let i = outputAt; i < outputAt + cycle * channelCount; i++) {
      if (!(Math.abs(numbers[i]!) < SILENCE * fullScale)) return true;
    }
    return false;
  }
}
