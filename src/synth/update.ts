/** A patch on its way to the synth: compiled where it is edited, and cut down to what has changed. */
import { createEnvelope, point } from "../envelope/envelope.ts";
import { LINEAR } from "../envelope/shape.ts";
import { NATURAL_TIMING } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import { type LoopedSound, loopSound } from "./sound-loop.ts";
import { ROW } from "./constants.ts";
import type { Part, Patch, Role, SoundFile, Tone } from "./patch.ts";
import { compileTrack, type Outline, outlineOf, recompileRows } from "./track.ts";

export interface TrackChange {
  readonly outline: Outline;
  /** Where `rows` go among the lane's rows; null if they replace them all. */
  readonly offset: number | null;
  readonly rows: Float64Array;
}

export interface LaneUpdate {
  readonly id: number;
  /** `none` for a lane that is not heard. */
  readonly role: Role;
  readonly range: Range;
  /** Absent if the envelope and its timing are as before. */
  readonly change?: TrackChange;
}

export interface PatchUpdate {
  readonly tone: Omit<Tone, "soundFile">;
  /** Absent if it is as before. */
  readonly sound?: LoopedSound | null;
  readonly lanes: readonly LaneUpdate[];
}

/** Stands in where no lane drives the amplitude. */
export const GATE: Part = {
  id: -1,
  envelope: createEnvelope([point(0, 0), point(0.005, 1, LINEAR), point(0.025, 0, LINEAR)], { sticky: 1 }),
  timing: NATURAL_TIMING,
  role: "amplitude",
  range: { atZero: 0, atOne: 1 },
  muted: false,
  solo: false,
};

/** The lanes that are heard, after mute and solo, with the gate if it stands in. */
export function heardParts({ lanes }: Patch): Part[] {
  const playing = lanes.filter(({ role, muted }) => role !== "none" && !muted);
  const heard = playing.some(({ solo }) => solo) ? playing.filter(({ solo }) => solo) : playing;
  return heard.some(({ role }) => role === "amplitude") ? heard : [...heard, GATE];
}

/** A lane as the synth has it. */
interface Sent {
  readonly part: Part;
  readonly rows: Float64Array;
}

/** The lane's rows, and what the synth needs to have them too. It reuses the rows of `old` where it can. */
function compileChange(old: Sent | undefined, part: Part): { rows: Float64Array; change?: TrackChange } {
  const { envelope, timing } = part;
  if (old?.part.envelope.points.length !== envelope.points.length) {
    const { rows, ...outline } = compileTrack(envelope, timing);
    return { rows, change: { outline, offset: null, rows: rows.slice() } };
  }
  const { rows } = old;
  if (old.part.envelope === envelope && old.part.timing === timing) return { rows };
  const [first, beyond] = recompileRows(rows, old.part, part);
  const changed = rows.slice(first * ROW, beyond * ROW);
  return { rows, change: { outline: outlineOf(envelope, rows), offset: first * ROW, rows: changed } };
}

/** Makes the updates for one synth, which must be given all of them, in order. */
export class PatchEncoder {
  private sent = new Map<number, Sent>();
  private soundFile: SoundFile | null = null;

  encode(patch: Patch): PatchUpdate {
    const heard = new Set(heardParts(patch));
    const before = this.sent;
    this.sent = new Map();
    const lanes = [...patch.lanes, GATE].map((part): LaneUpdate => {
      const { id, range } = part;
      const { rows, ...change } = compileChange(before.get(id), part);
      this.sent.set(id, { part, rows });
      return { id, role: heard.has(part) ? part.role : "none", range, ...change };
    });
    const { soundFile, ...tone } = patch.tone;
    if (soundFile?.samples === this.soundFile?.samples) return { tone, lanes };
    this.soundFile = soundFile;
    return { tone, lanes, sound: soundFile && loopSound(soundFile) };
  }
}

/** The buffers of `update`, which belong to it alone and so can be transferred instead of copied. */
export const buffersOf = ({ lanes, sound }: PatchUpdate): ArrayBuffer[] =>
  [sound?.samples, ...lanes.map(({ change }) => change?.rows)].flatMap((array) =>
    array ? [array.buffer as ArrayBuffer] : [],
  );
