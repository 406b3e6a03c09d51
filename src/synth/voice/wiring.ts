/** A patch as the voices read it: which lanes drive what, and how they combine. */
import { FLOAT_ZERO } from "../../envelope/float.ts";
import type { Seconds } from "../../envelope/timing.ts";
import type { LoopedSound } from "../dsp/sampler.ts";
import type { Role, Wave } from "../patch.ts";
import type { Track } from "../track.ts";
import type { LaneUpdate, PatchUpdate } from "../update.ts";

/** Amplitude is held within plus and minus this, which keeps one note clear of the limiter. */
export const LARGEST_AMPLITUDE = 2;

/** On average. With shorter segments, starting the steady sine for each costs more than it saves. */
const SHORTEST_PLAIN_SEGMENT: Seconds = 0.001;

export const Combine = { replace: 0, add: 1, multiply: 2, transpose: 3 } as const;

/** A lane's part in a parameter: `offset + scale * y`, combined with what is there. */
export class Driver {
  lane = 0;
  combine = 0;
  offset = FLOAT_ZERO;
  scale = FLOAT_ZERO;
}

const bounded = (value: number) => Math.max(-1e30, Math.min(1e30, value)) || 0;

function driversOf(lanes: readonly LaneUpdate[], role: Role, first: number, others = first): Driver[] {
  const drivers: Driver[] = [];
  lanes.forEach(({ role: laneRole, range }, lane) => {
    if (laneRole !== role) return;
    const driver = new Driver();
    driver.lane = lane;
    driver.combine = drivers.length === 0 ? first : others;
    driver.offset = bounded(range.atZero);
    driver.scale = bounded(range.atOne) - driver.offset;
    drivers.push(driver);
  });
  return drivers;
}

function trackAfter({ id, change }: LaneUpdate, old: Wiring | null): Track {
  if (change?.offset === null) return { ...change.outline, rows: change.rows };
  const track = old?.tracks[old.ids.indexOf(id)];
  if (!track) throw new Error(`The synth has missed an update of lane ${id}`);
  if (!change) return track;
  track.rows.set(change.rows, change.offset);
  return { ...change.outline, rows: track.rows };
}

export class Wiring {
  readonly ids: readonly number[];
  readonly tracks: readonly Track[];
  readonly wave: Wave;
  readonly sound: LoopedSound | null;
  readonly mono: boolean;
  readonly fmRatio = FLOAT_ZERO;
  readonly fmIndex = FLOAT_ZERO;
  readonly amplitudeDrivers: readonly Driver[];
  readonly pitchDrivers: readonly Driver[];
  readonly cutoffDrivers: readonly Driver[];
  readonly fmIndexDrivers: readonly Driver[];
  readonly panDrivers: readonly Driver[];
  /** The lanes that drive nothing. Voices keep their place in them all the same. */
  readonly unheard: readonly number[];
  /** Whether the tone is a sine under one amplitude envelope, which has a loop of its own. */
  readonly plainSine: boolean;

  constructor({ tone, sound, lanes }: PatchUpdate, old: Wiring | null) {
    const { replace, add, multiply, transpose } = Combine;
    this.ids = lanes.map(({ id }) => id);
    this.tracks = lanes.map((lane) => trackAfter(lane, old));
    this.wave = tone.wave;
    this.sound = sound === undefined ? (old?.sound ?? null) : sound;
    this.mono = tone.mono;
    this.fmRatio = bounded(tone.fmRatio);
    this.fmIndex = bounded(tone.fmIndex);
    this.amplitudeDrivers = driversOf(lanes, "amplitude", multiply);
    this.pitchDrivers = [
      ...driversOf(lanes, "pitch-hz", replace, add),
      ...driversOf(lanes, "pitch-ratio", multiply),
      ...driversOf(lanes, "pitch-semitones", transpose),
    ];
    this.cutoffDrivers = driversOf(lanes, "cutoff", replace, add);
    this.fmIndexDrivers = driversOf(lanes, "fm-index", replace, add);
    this.panDrivers = driversOf(lanes, "pan", replace, add);
    this.unheard = lanes.flatMap(({ role }, lane) => (role === "none" ? [lane] : []));

    const isPlain = ({ lane, offset, scale }: Driver) => {
      const { lowest, highest, last, end } = this.tracks[lane]!;
      const staysInRange = [lowest, highest].every((y) => Math.abs(offset + scale * y) <= LARGEST_AMPLITUDE);
      return staysInRange && end.time >= last * SHORTEST_PLAIN_SEGMENT;
    };
    this.plainSine =
      tone.wave === "sine" &&
      this.unheard.length === lanes.length - 1 &&
      this.amplitudeDrivers.every(isPlain);
  }
}
