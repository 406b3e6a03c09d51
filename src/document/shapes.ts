/** Envelopes to start from. x is in seconds. */
import type { Envelope } from "../envelope/envelope.ts";
import type { Range } from "../envelope/range.ts";
import { curve, HOLD, LINEAR, SINE } from "../envelope/shape.ts";
import { NATURAL_TIMING, type Timing } from "../envelope/timing.ts";
import type { Role } from "../synth/patch.ts";
import { addLane, editLane, together } from "./commands.ts";
import { fittingLimits, type LaneSettings } from "./document.ts";
import { selectInLane } from "./points.ts";
import { ADSR, drawn } from "./starts.ts";
import { type Command, currentLane } from "./state.ts";
import { sharingTime } from "./time-axis.ts";

export interface StartingShape {
  readonly name: string;
  readonly hint: string;
  readonly envelope: Envelope;
  /** What it is made to drive. Without this, it suits whatever the lane drives already. */
  readonly drives?: { readonly role: Role; readonly range: Range };
  readonly timing?: Timing;
}

const driving = (role: Role, atZero: number, atOne: number) => ({ role, range: { atZero, atOne } });

// prettier-ignore
export const STARTING_SHAPES: readonly StartingShape[] = [
  {
    name: "ADSR",
    hint: "Attack, decay, sustain and release",
    envelope: ADSR,
  },
  {
    name: "Organ",
    hint: "On and off, just slowly enough not to click",
    envelope: drawn([[0, 0], [0.01, 1, LINEAR], [0.06, 1, LINEAR], [0.09, 0, LINEAR]], { sticky: 2 }),
  },
  {
    name: "Pluck",
    hint: "A sharp start that dies away",
    envelope: drawn([[0, 0], [0.004, 1, LINEAR], [0.7, 0]]),
  },
  {
    name: "Bell",
    hint: "A strike and a long ring",
    envelope: drawn([[0, 0], [0.003, 1, LINEAR], [0.25, 0.5, curve(-3)], [5, 0, curve(-5)]]),
  },
  {
    name: "Piano",
    hint: "Fades while the key is down, and is damped when it comes up",
    envelope: drawn([[0, 0], [0.005, 1, LINEAR], [0.4, 0.45, curve(-2.5)], [5, 0.01, curve(-4)], [5.2, 0]], { sticky: 3 }),
  },
  {
    name: "Brass",
    hint: "An accent, a dip and a steady tone",
    envelope: drawn([[0, 0], [0.06, 1, SINE], [0.16, 0.62, SINE], [0.5, 0.78, SINE], [0.7, 0]], { sticky: 3 }),
  },
  {
    name: "Pad",
    hint: "A slow rise and a slower fall",
    envelope: drawn([[0, 0], [1.2, 1, SINE], [3.5, 0, curve(-3)]], { sticky: 1 }),
  },
  {
    name: "Swell",
    hint: "Grows and then stops short, like a sound played backwards",
    envelope: drawn([[0, 0], [1.8, 1, curve(4)], [1.9, 0]]),
  },
  {
    name: "Sforzando",
    hint: "Loud, at once soft, then a crescendo",
    envelope: drawn([[0, 0], [0.03, 1], [0.3, 0.2], [2, 0.9, curve(2.5)], [2.3, 0]], { sticky: 3 }),
  },
  {
    name: "Tremolo",
    hint: "Pulses five times a second while the key is down",
    envelope: drawn([[0, 0], [0.04, 1, SINE], [0.14, 0.4, SINE], [0.24, 1, SINE], [0.6, 0]], { loop: 1, sticky: 3 }),
  },
  {
    name: "Vibrato",
    hint: "Pitch: starts steady, then wavers by a third of a semitone",
    envelope: drawn(
      [[0, 0], [0.25, 0, LINEAR], [0.31, 0.3, SINE], [0.4, -0.6, SINE], [0.49, 1, SINE], [0.58, -1, SINE], [0.67, 1, SINE], [0.8, 0, SINE]],
      { loop: 4, sticky: 6 },
    ),
    drives: driving("pitch-semitones", 0, 0.33),
  },
  {
    name: "Pitch Drop",
    hint: "Pitch: falls two octaves onto the note, as a drum does",
    envelope: drawn([[0, 1], [0.15, 0, curve(-5)]]),
    drives: driving("pitch-semitones", 0, 24),
  },
  {
    name: "Arpeggio",
    hint: "Pitch: steps round a major chord, with y in semitones",
    envelope: drawn([[0, 0], [0.12, 4, HOLD], [0.24, 7, HOLD], [0.36, 12, HOLD], [0.48, 0, HOLD]], { loop: 0, sticky: 4 }),
    drives: driving("pitch-semitones", 0, 1),
  },
  {
    name: "Filter Sweep",
    hint: "Cutoff: opens quickly and closes slowly. Best heard on a saw",
    envelope: drawn([[0, 0], [0.08, 1, curve(2)], [0.9, 0.15], [1.4, 0]], { sticky: 2 }),
    drives: driving("cutoff", 200, 6000),
  },
  {
    name: "Auto-Pan",
    hint: "Pan: swings from side to side once a second",
    envelope: drawn([[0, 0], [0.25, 1, SINE], [0.75, -1, SINE], [1.25, 1, SINE], [1.75, 0, SINE]], { loop: 1, sticky: 3 }),
    drives: driving("pan", 0, 1),
  },
];

const settingsOf = ({ envelope, drives, timing = NATURAL_TIMING }: StartingShape): LaneSettings => ({
  envelope,
  limits: fittingLimits(envelope),
  timing,
  ...drives,
});

/** Adds the shape as a new lane. It drives the amplitude if it has no role of its own and nothing else does. */
export const addShape = (shape: StartingShape): Command => ({
  name: `Add ${shape.name}`,
  apply(state) {
    const role = state.document.lanes.some((lane) => lane.role === "amplitude") ? "none" : "amplitude";
    return sharingTime(addLane({ name: shape.name, role, ...settingsOf(shape) })).apply(state);
  },
});

/** Puts the shape in the current lane. One made for another role is added instead: vibrato must not oust the amplitude. */
export const useShape = (shape: StartingShape): Command => ({
  name: `Use ${shape.name}`,
  apply(state) {
    const { role } = currentLane(state);
    const fits = !shape.drives || role === "none" || role === shape.drives.role;
    return (
      fits ? sharingTime(together("", editLane("", settingsOf(shape)), selectInLane([0]))) : addShape(shape)
    ).apply(state);
  },
});
