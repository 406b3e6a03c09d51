/** The live instrument: everything that is played reaches the worklet through here. */
import type { Seconds } from "../envelope/timing.ts";
import type { Source, SynthEvent, TimedEvent } from "../synth/events.ts";
import { defaultHold } from "../synth/offline.ts";
import type { Hertz, Patch } from "../synth/patch.ts";
import type { SynthStatus } from "../synth/synth.ts";
import { openOutput, type Output } from "./output.ts";
import { PhraseRecorder } from "./phrase.ts";
import { SynthPort } from "./port.ts";
import { noteLength, Sequence } from "./sequence.ts";
import { StampClock } from "./stamp-clock.ts";

/** A tap on a trackpad or a screen can be over at once, and would release before any attack. */
const SHORTEST_TAP: Seconds = 0.05;
const SEQUENCE_LEAD: Seconds = 0.05;
const REPEAT_GAP: Seconds = 0.15;

export interface Note {
  readonly source: Source;
  readonly note: number;
  readonly velocity?: number;
}

export interface Shot extends Note {
  /** From note-on to note-off. Left out, it suits the envelopes. */
  readonly hold?: Seconds;
}

export interface EngineOptions {
  readonly patch: Patch;
  readonly gain: number;
  readonly onStateChange: () => void;
  readonly onCrash: () => void;
}

/** An event at an audio time, or else at once. */
type LiveEvent = SynthEvent & { readonly time?: Seconds };

const pageTime = (): Seconds => performance.now() / 1000;

export class Engine {
  private readonly output: Output;
  private readonly port: SynthPort;
  private readonly clock = new StampClock();
  private readonly recorder = new PhraseRecorder();
  private readonly sequences = new Map<Source, { sequence: Sequence; onEnd?: () => void }>();
  /** For each source's keys, the earliest time of the next event, so that a lengthened tap stays in order. */
  private readonly earliest = new Map<Source, Map<number, Seconds>>();
  /** The time of the last event that was sent ahead. */
  private busyUntil: Seconds = 0;
  private patch: Patch;

  /** Resolves once the worklet answers. The browser may still be holding the sound back: see `isRunning`. */
  static async open(options: EngineOptions): Promise<Engine> {
    const engine = new Engine(await openOutput(options.gain), options);
    await engine.status();
    return engine;
  }

  private constructor(output: Output, { patch, onStateChange, onCrash }: EngineOptions) {
    this.output = output;
    this.patch = patch;
    this.port = new SynthPort(output.node.port);
    this.port.setPatch(patch);
    output.context.on("tick", () => this.tick());
    output.context.on("statechange", () => {
      this.clock.forgetReadings();
      onStateChange();
    });
    output.node.onprocessorerror = () => {
      output.context.dispose();
      onCrash();
    };
  }

  get isRunning(): boolean {
    return this.output.context.state === "running";
  }

  /** Whether any event is still to come. */
  get isBusy(): boolean {
    return this.sequences.size > 0 || this.now <= this.busyUntil;
  }

  get sampleRate(): Hertz {
    return this.output.context.sampleRate;
  }

  private get now(): Seconds {
    return this.output.context.currentTime;
  }

  resume(): Promise<void> {
    return this.output.context.resume();
  }

  setPatch(patch: Patch): void {
    if (patch !== this.patch) this.port.setPatch((this.patch = patch));
  }

  setGain(gain: number): void {
    this.output.setGain(gain);
  }

  /** Has the notes sounded by the player at the other end of `port`, or with null by the synth again. */
  connectPlayer(port: MessagePort | null): void {
    this.port.connectPlayer(port);
  }

  status(): Promise<SynthStatus> {
    return this.port.status();
  }

  peak(): number {
    return this.output.peak();
  }

  press(key: Note, delay: Seconds = 0): void {
    void this.moveKey({ ...key, type: "note-on" }, delay);
  }

  lift({ source, note }: Note, delay: Seconds = 0): void {
    void this.moveKey({ source, note, type: "note-off" }, delay);
  }

  /** Starts a note at once, and ends it an exact number of frames later. */
  async playShot({ hold = defaultHold(this.patch), ...key }: Shot, delay: Seconds = 0): Promise<void> {
    const started = this.moveKey({ ...key, type: "note-on" }, delay);
    const keys = this.earliest.get(key.source);
    const { sampleRate } = this.output.context;
    // Rounded first, or a hold that ends between two frames would go either way, by when it began.
    const time = (await started) + Math.round(hold * sampleRate) / sampleRate;
    const wasStopped = this.earliest.get(key.source) !== keys;
    if (!wasStopped) await this.perform([{ ...key, type: "note-off", time }]);
  }

  /** Plays events that happened at `stamp`, in milliseconds on the page's clock. */
  playStamped(events: readonly SynthEvent[], stamp: DOMHighResTimeStamp): void {
    const time = this.clock.audioTimeOf(stamp / 1000, pageTime(), this.now);
    void this.perform(events.map((event) => ({ ...event, time })));
  }

  /** Plays events of `source` until they end or it is stopped. */
  playSequence(source: Source, events: Iterable<TimedEvent, void>, onEnd?: () => void): void {
    this.sequences.set(source, { sequence: new Sequence(events, this.now + SEQUENCE_LEAD), onEnd });
    this.tick();
  }

  /** Plays a note again and again, each time after its release. `shot` is asked anew for each. */
  repeat(shot: () => Shot): void {
    const patch = () => this.patch;
    function* notes(): Generator<TimedEvent, void> {
      for (let time = 0; ;) {
        const { hold = defaultHold(patch()), ...key } = shot();
        yield { ...key, type: "note-on", time };
        yield { ...key, type: "note-off", time: time + hold };
        time += noteLength(patch(), hold) + REPEAT_GAP;
      }
    }
    this.playSequence(shot().source, notes());
  }

  /** How far the sequence of `source` has got. */
  position(source: Source): Seconds {
    return Math.max(0, this.now - (this.sequences.get(source)?.sequence.origin ?? Infinity));
  }

  /** Drops what `source` has yet to play, and lets its notes go or fades them out. */
  stop(source: Source, how: "let-go" | "sound-off"): void {
    this.sequences.delete(source);
    this.earliest.delete(source);
    this.cancel(source);
    void this.perform([{ type: how, source }]);
  }

  stopAll(): void {
    this.sequences.clear();
    this.earliest.clear();
    this.clock.forgetEvents();
    this.busyUntil = 0;
    this.cancel();
    void this.perform([{ type: "sound-off" }]);
  }

  /** Whether any other source has a key down or a sequence going. */
  isPlayedBesides(source: Source): boolean {
    const sources = [...this.sequences.keys(), ...this.recorder.keysDown().map((key) => key.source)];
    return sources.some((each) => each !== source);
  }

  lastPhrase(): TimedEvent[] {
    return this.recorder.lastPhrase(this.now);
  }

  private cancel(source?: Source): void {
    this.port.cancel(source);
    this.recorder.cancel(this.now, source);
  }

  private async moveKey(event: Note & { type: "note-on" | "note-off" }, delay: Seconds): Promise<Seconds> {
    const keys = this.earliest.get(event.source) ?? new Map<number, Seconds>();
    const time = Math.max(this.now + delay, keys.get(event.note) ?? 0);
    this.earliest.set(
      event.source,
      keys.set(event.note, time + (event.type === "note-on" ? SHORTEST_TAP : 0)),
    );
    const [played = time] = await this.perform([{ ...event, time }]);
    return played;
  }

  /** Sends events that belong to the phrase, and gives the times at which they really play. */
  private async perform(events: readonly LiveEvent[]): Promise<Seconds[]> {
    const times = await this.send(events);
    events.forEach((event, index) => this.recorder.add({ ...event, time: times[index] ?? this.now }));
    return times;
  }

  private async send(events: readonly LiveEvent[]): Promise<Seconds[]> {
    const { sampleRate } = this;
    this.busyUntil = Math.max(this.busyUntil, events.at(-1)?.time ?? 0);
    const frames = await this.port.schedule(
      events.map(({ time = 0, ...event }) => ({ ...event, frame: time * sampleRate })),
    );
    return frames.map((frame) => frame / sampleRate);
  }

  private tick(): void {
    if (!this.isRunning) return;
    this.clock.observe(pageTime(), this.now);
    for (const [source, { sequence, onEnd }] of this.sequences) {
      const due = sequence.takeDue(this.now);
      if (due.length > 0) void this.send(due);
      if (!sequence.hasEnded(this.now)) continue;
      this.sequences.delete(source);
      onEnd?.();
    }
  }
}
