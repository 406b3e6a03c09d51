/** A patch on its way to the synth: compiled where it is edited, and cut down to what has changed. */
import { createEnvelope, point } from "../envelope/envelope.ts";
import { LINEAR } from "../envelope/shape.ts";
import { NATURAL_TIMING } from "../envelope/timing.ts";
import type { Range } from "../envelope/range.ts";
import { type LoopedSound, loopSound } from "./dsp/sampler.ts";
import type { Part, Patch, Role, SoundFile, Tone } from "./patch.ts";
import { compileTrack, type Outline, type Track } from "./track.ts";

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

function trackChange(old: Track | undefined, { rows, ...outline }: Track): TrackChange {
  if (old?.rows.length !== rows.length) return { outline, offset: null, rows: rows.slice() };
  let start = 0;
  let end = rows.length;
  while (start < end && rows[start] === old.rows[start]) start++;
  while (start < end && rows[end - 1] === old.rows[end - 1]) end--;
  return { outline, offset: start, rows: rows.slice(start, end) };
}

/** Makes the updates for one synth, which must be given all of them, in order. */
export class PatchEncoder {
  private sent = new Map<number, { part: Part; track: Track }>();
  private soundFile: SoundFile | null = null;

  encode(patch: Patch): PatchUpdate {
    const heard = new Set(heardParts(patch));
    const before = this.sent;
    this.sent = new Map();
    const lanes = [...patch.lanes, GATE].map((part): LaneUpdate => {
      const { id, envelope, timing, range } = part;
      const old = before.get(id);
      const same = old?.part.envelope === envelope && old.part.timing === timing;
      const track = same ? old.track : compileTrack(envelope, timing);
      this.sent.set(id, { part, track });
      const role = heard.has(part) ? part.role : "none";
      return same ? { id, role, range } : { id, role, range, change: trackChange(old?.track, track) };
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
