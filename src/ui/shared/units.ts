/** The units that the fields for a lane's own numbers take. */
import type { Lane } from "../../document/document.ts";
import { gainOf, measureOf, ratesOf, ROLE_UNITS, xAfter } from "../../document/units.ts";
import type { Role } from "../../synth/patch.ts";
import { ANY_UNIT, type Units, UNITS_SHOWN } from "../kit/controls/quantities.ts";

/** For a value of a role: a gain, semitones, a ratio or hertz. */
export function roleUnits(role: Role): Units {
  const unit = ROLE_UNITS[role];
  if (unit === "dB") return { level: gainOf };
  if (unit === "×") return { interval: (semitones) => 2 ** (semitones / 12) };
  return role === "none" ? ANY_UNIT : (UNITS_SHOWN[unit] ?? {});
}

/** A bare number is y itself. One with a unit is what the lane is to play. */
export function yUnits(lane: Lane): Units {
  const yFor = measureOf(lane)?.yFor ?? ((value: number) => value);
  const units = Object.entries(roleUnits(lane.role));
  return Object.fromEntries(
    units.map(([dimension, convert]) => [dimension, (amount: number) => yFor(convert(amount))]),
  );
}

export const xUnits = (lane: Lane): Units => ({ time: (time) => xAfter(lane, time) });

export const xDistance = (lane: Lane): Units => ({ time: (time) => time / ratesOf(lane).attack });
