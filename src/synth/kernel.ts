/** The way into the WebAssembly that is compiled from the folder `kernel`. */
import { BLOCK } from "./constants.ts";
import { LETTERS } from "./kernel.generated.ts";
import { type Frames, type Hertz, ROLES, WAVES } from "./patch.ts";
import { EVENT_TYPES, type QueuedEvent } from "./queue.ts";
import type { LaneUpdate, PatchUpdate } from "./update.ts";
import { checkWebAssembly, webAssembly } from "./webassembly.ts";

type Address = number;

/** What kernel/index.ts exports, and describes. */
interface Calls {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly LEFT_AT: { readonly value: Address };
  readonly RIGHT_AT: { readonly value: Address };
  readonly FRACTIONS_AT: { readonly value: Address };
  open(sampleRate: Hertz): void;
  beginPatch(wave: number, mono: number, fmRatio: number, fmIndex: number): void;
  loadRecording(length: Frames, loopLength: Frames, framesPerTurn: number): Address;
  loadLane(id: number, role: number, offset: number, scale: number): void;
  loadRows(length: number): Address;
  loadOutline(last: number, sticky: number, loop: number, ...landmarks: number[]): void;
  rewire(): void;
  play(type: number, source: number, channel: number): void;
  renderVoices(start: number, end: number): number;
  renderOutput(start: number, silence: number, end: number): void;
  voiceCount(): number;
  isFading(voice: number): number;
  noteOf(voice: number): number;
  xOf(voice: number, lane: number): number;
  valueOf(voice: number, lane: number): number;
  startControl(): void;
  releaseControl(): void;
  controlSignal(count: Frames): void;
}

/** One block of each side. */
export interface Mix {
  readonly left: Float64Array;
  readonly right: Float64Array;
}

let compiled: object | undefined;

function compile(): object {
  checkWebAssembly();
  // Two letters from a to p for each byte.
  const bytes = new Uint8Array(LETTERS.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * (LETTERS.charCodeAt(2 * i) - 97) + LETTERS.charCodeAt(2 * i + 1) - 97;
  return new (webAssembly().Module)(bytes);
}

const bounded = (value: number) => Math.max(-1e30, Math.min(1e30, value)) || 0;

/** One instance, with a memory of its own. */
export class Kernel {
  readonly calls: Calls;
  /** In the order of the patch. */
  laneIds: readonly number[] = [];
  // Views of the memory, which go blank when it grows.
  mix!: Mix;
  private fractions!: Float64Array;

  constructor(sampleRate: Hertz) {
    this.calls = new (webAssembly().Instance)((compiled ??= compile())).exports as Calls;
    this.calls.open(sampleRate);
    this.renewViews();
  }

  update({ tone, sound, lanes }: PatchUpdate): void {
    const { calls } = this;
    const missed = lanes.find(({ id, change }) => change?.offset !== null && !this.laneIds.includes(id));
    if (missed) throw new Error(`The synth has missed an update of lane ${missed.id}`);
    calls.beginPatch(
      WAVES.indexOf(tone.wave),
      Number(tone.mono),
      bounded(tone.fmRatio),
      bounded(tone.fmIndex),
    );
    if (sound === null) calls.loadRecording(0, 0, 0);
    if (sound) {
      const address = calls.loadRecording(sound.samples.length, sound.loopLength, sound.framesPerTurn);
      new Float32Array(calls.memory.buffer, address).set(sound.samples);
    }
    for (const lane of lanes) this.loadLane(lane);
    calls.rewire();
    this.laneIds = lanes.map(({ id }) => id);
    this.renewViews();
  }

  loadLane({ id, role, range, change }: LaneUpdate): void {
    const { calls } = this;
    const offset = bounded(range.atZero);
    calls.loadLane(id, ROLES.indexOf(role), offset, bounded(range.atOne) - offset);
    if (!change) return;
    const { last, sticky, loop, start, split, end } = change.outline;
    const address = calls.loadRows(change.offset === null ? change.rows.length : 0);
    new Float64Array(calls.memory.buffer, address).set(change.rows, change.offset ?? 0);
    calls.loadOutline(last, sticky, loop, start.x, start.time, split.x, split.time, end.x, end.time);
  }

  play(event: QueuedEvent): void {
    this.fractions[0] = event.note;
    this.fractions[1] = event.amount;
    this.calls.play(EVENT_TYPES.indexOf(event.type), event.source, event.channel);
  }

  renewViews(): void {
    const { memory, LEFT_AT, RIGHT_AT, FRACTIONS_AT } = this.calls;
    const view = ({ value }: { value: Address }, length: number) =>
      new Float64Array(memory.buffer, value, length);
    this.mix = { left: view(LEFT_AT, BLOCK), right: view(RIGHT_AT, BLOCK) };
    this.fractions = view(FRACTIONS_AT, 2);
  }
}
