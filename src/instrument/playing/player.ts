/** Plays an arrangement live: it hears of the keys from the worklet, and answers with sound. */
import type { Seconds } from "../../envelope/timing.ts";
import type { Source } from "../../synth/events.ts";
import type { FromPlayer, ToPlayer } from "../../synth/messages.ts";
import type { Frames, Hertz } from "../../synth/patch.ts";
import { EventQueue, QueuedEvent } from "../../synth/queue.ts";
import type { Arrangement } from "../arrangement.ts";
import { type Fault, FaultError } from "../fault.ts";
import type { Csound } from "../sandbox/csound.ts";
import type { Machines } from "../sandbox/machines.ts";
import { Compiler } from "./compiler.ts";
import { Keyboard, type Struck } from "./keyboard.ts";
import { Take } from "./take.ts";
import { Voice } from "./voice.ts";

/** How far ahead of their time events are taken up. Until then they can be cancelled. */
const HORIZON: Seconds = 0.15;
const MOST_VOICES = 16;
/** Instruments with large tables get fewer voices, since each has a copy, and a held one two. */
const MEMORY_FOR_VOICES = 2 ** 30;
/** Enough for a held chord of four. */
const SPARE_MACHINES = 9;

const UNHEARD: Struck = { release() {}, silence() {} };

/** What came of the newest code. */
export interface Verdict {
  readonly fault: Fault | null;
  /** What is heard: that code, the last that worked, or the test tone. */
  readonly plays: "newest" | "earlier" | "stand-in";
}

export interface PlayerSetting {
  readonly sampleRate: Hertz;
  /** Its notes are the chosen note as it stands, whatever their key. */
  readonly plainSource: Source;
  readonly send: (message: FromPlayer) => void;
  readonly onVerdict: (verdict: Verdict) => void;
  /** In seconds. */
  readonly clock: () => number;
}

export class Player {
  private readonly machines: Machines;
  private readonly setting: PlayerSetting;
  private readonly queue = new EventQueue();
  private readonly keyboard = new Keyboard((event) => this.strike(event));
  private voices: Voice[] = [];
  private lastStream = 0;
  private frame: Frames = 0;
  /** The newest code that worked, ready for a note. */
  private code: Csound | null = null;
  private waiting: Arrangement | null = null;
  private readonly compiler: Compiler;

  constructor(machines: Machines, setting: PlayerSetting) {
    this.machines = machines;
    this.setting = setting;
    this.compiler = new Compiler(machines, setting.sampleRate);
  }

  /** Whether it needs to go on hearing where the worklet has got to. */
  get isPlaying(): boolean {
    return this.voices.length > 0 || this.queue.next !== undefined;
  }

  /** Of those that come while it is busy, only the last is compiled. */
  load(arrangement: Arrangement): void {
    this.waiting = arrangement;
  }

  hear({ frame, places, events = [], cancelled }: ToPlayer): void {
    this.frame = frame;
    for (const { stream, position, isOver } of places) {
      const voice = this.voices.find((each) => each.stream === stream);
      if (voice && isOver) this.remove(voice);
      else voice?.report(position);
    }
    if (cancelled) this.queue.cancel(cancelled.source);
    this.queue.add(events.map((event) => new QueuedEvent(event, 0)));
  }

  /** Does a few milliseconds of what is most urgent, and says whether there was anything to do. */
  work(): boolean {
    if (!this.code && this.waiting) return this.compile(this.waiting);
    this.playEvents();
    try {
      return this.compute();
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      this.giveUp(error.fault);
      return true;
    }
  }

  private playEvents(): void {
    const horizon = this.frame + HORIZON * this.setting.sampleRate;
    for (let event = this.queue.next; event && event.frame <= horizon; event = this.queue.next) {
      this.queue.removeNext();
      this.keyboard.play(event);
    }
    for (const voice of this.voices) if (voice.isSilenced) this.remove(voice);
  }

  private compute(): boolean {
    const { code, voices, waiting } = this;
    if (!code) return false;
    const [neediest] = voices.toSorted((a, b) => a.lead - b.lead);
    // Code that waits comes before a note that has not begun, which would only have to follow it.
    if (waiting && voices.every(({ lead }) => lead === -1)) return this.compile(waiting);
    if (neediest?.isStarving) return neediest.sendMore(code);
    // One edit is seen through before the next is taken up, or a drag would never be heard.
    const following = voices.find(({ isCatchingUp }) => isCatchingUp);
    if (following?.follow(code) ?? voices.some((voice) => voice.follow(code))) return true;
    for (const voice of voices) voice.trail();
    if (waiting) return this.compile(waiting);
    return neediest?.sendMore(code) || (voices.length === 0 && this.machines.stock(SPARE_MACHINES));
  }

  private compile(arrangement: Arrangement): true {
    this.waiting = null;
    try {
      const code = this.compiler.prepare(arrangement);
      // Most faults show only when a note begins.
      const trial = Take.start(code, {}, false);
      trial.skipTo(code.format.cycle);
      trial.close();
      this.code?.close();
      this.code = code;
      this.setting.send({ type: "stand-in", isNeeded: false });
      this.setting.onVerdict({ fault: null, plays: "newest" });
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      const { fault } = error;
      const isSame = this.code?.arrangement.note.instrument === arrangement.note.instrument;
      const playsOn = this.code && (fault.kind === "code" || (fault.kind === "note" && isSame));
      if (playsOn) this.setting.onVerdict({ fault, plays: "earlier" });
      else this.giveUp(fault);
    }
    return true;
  }

  private giveUp(fault: Fault): void {
    for (const voice of this.voices) {
      voice.silence();
      this.remove(voice);
    }
    this.code?.close();
    this.code = null;
    this.setting.send({ type: "stand-in", isNeeded: true });
    this.setting.onVerdict({ fault, plays: "stand-in" });
  }

  private strike({ source, note, amount, frame }: QueuedEvent): Struck {
    if (!this.code) return UNHEARD;
    const room = Math.min(MOST_VOICES, MEMORY_FOR_VOICES / (2 * this.code.size));
    const sounding = this.voices.filter(({ isSilenced }) => !isSilenced);
    if (sounding.length >= room) sounding.toSorted((a, b) => b.expendability - a.expendability)[0]?.silence();
    const isPlain = source === this.setting.plainSource && !this.code.arrangement.takesMidi;
    const key = isPlain ? {} : { note, velocity: amount };
    const voice = new Voice({ ...this.setting, stream: ++this.lastStream, key, start: frame });
    this.voices.push(voice);
    return voice;
  }

  private remove(voice: Voice): void {
    this.voices = this.voices.filter((each) => each !== voice);
    this.keyboard.forget(voice);
    voice.close();
  }
}
