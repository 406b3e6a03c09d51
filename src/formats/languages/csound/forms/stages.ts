/** The opcodes whose arguments are named stages: `adsr`, `linen`, `envlpx` and their kin. */
import { EXPONENTIAL, LINEAR } from "../../../../envelope/shape.ts";
import {
  isKnown,
  minus,
  type Operand,
  operation,
  over,
  plus,
  type Term,
  times,
  valueOf,
} from "../../../program/term.ts";
import type { Draft } from "../../../reading/draft.ts";
import type { Slot } from "../../../reading/gaps.ts";
import { tidy } from "../../../values.ts";
import { inWords } from "../../../writing/losses.ts";
import { addClamped, addFitted, DERIVED, isAssumed, levelLike, placeAt, runOn, take } from "./drawing.ts";
import { type Played, SKIPPED } from "./segments.ts";

const SLOTS: Readonly<Record<string, Slot>> = {
  amplitude: "level",
  sustain: "level",
  attenuation: "level",
  "final attenuation": "level",
  table: "level",
};

/** The arguments that `names` call for. An amplitude that is a signal counts as 1. */
function stagesOf<const Names extends readonly string[]>(draft: Draft, played: Played, ...names: Names) {
  if (played.operands.length < names.length)
    throw draft.source.error(`${played.opcode} needs ${inWords([...names])}`, played.whole);
  const isPassedOver = (name: string) => name === "table" || (name === "amplitude" && played.shapesSignal);
  return names.map((name, index) =>
    isPassedOver(name)
      ? draft.take(1, "level", played.whole)
      : take(draft, played, index, SLOTS[name] ?? "time"),
  ) as { [Index in keyof Names]: Term };
}

const atLeastZero = (term: Term): Operand => (term.value < 0 ? 0 : term);
const least = (a: Operand, b: Operand): Operand => (valueOf(b) < valueOf(a) ? b : a);

function refuseUnlessPositive(draft: Draft, played: Played, term: Term, what: string): void {
  if (term.value <= 0) throw draft.source.error(`Csound needs ${what} above 0`, played.whole);
}

/** Adds the sustain of `adsr` or `xadsr`, which lasts until `rest` before the note's end. */
function addSustain(draft: Draft, played: Played, level: Operand, taken: Operand): void {
  const duration = draft.take(played.duration, "time", played.whole);
  if (duration.value <= 0) {
    draft.mark("sticky", played.whole);
    draft.notices.add(`In a held note, ${played.opcode} never comes to its release`);
    return;
  }
  const rest = minus(duration, taken);
  if (tidy(valueOf(taken)) > duration.value)
    draft.notices.add(`A note of ${duration.value} s would end before these stages do`);
  addClamped(draft, rest, level, played.whole, LINEAR);
}

export function adsr(draft: Draft, played: Played): void {
  const [attack, decay, sustain, release] = stagesOf(draft, played, "attack", "decay", "sustain", "release");
  const delay = take(draft, played, 4, "time");
  const at = (index: number) => placeAt(played, index);
  draft.add(0, 0, played.whole, LINEAR);
  if (delay.value > 0) draft.addAfter(delay, 0, at(4), LINEAR);
  if (delay.value > 0 && played.isAudio)
    draft.notices.add("The delay is read as Csound's manual describes it; 6.18 plays it only at k-rate");
  if (attack.value === 0) draft.misplay = SKIPPED;
  draft.addAfter(attack, 1, at(0), LINEAR);
  addClamped(draft, decay, sustain, at(1), LINEAR);
  if (played.opcode === "madsr") draft.mark("sticky", played.whole);
  else addSustain(draft, played, sustain, plus(plus(plus(attack, decay), release), delay.value ? delay : 0));
  addClamped(draft, release, 0, at(3), LINEAR);
}

/** Where `xadsr` starts and ends, and the seconds of its attack for which it waits there. */
const FLOOR = 0.001;

export function xadsr(draft: Draft, played: Played): void {
  const [given, givenDecay, sustain, givenRelease] = stagesOf(
    draft,
    played,
    "attack",
    "decay",
    "sustain",
    "release",
  );
  const [delay, { whole, opcode }] = [take(draft, played, 4, "time"), played];
  let [attack, decay, release]: [Operand, Operand, Operand] = [minus(given, FLOOR), givenDecay, givenRelease];
  const duration = opcode === "xadsr" ? draft.take(played.duration, "time", whole) : null;
  if (duration && duration.value > 0 && !isAssumed(duration)) {
    // In a short note, no stage is longer than what the release leaves.
    release = least(release, duration);
    const left = minus(duration, release);
    decay = least(decay, valueOf(attack) > left.value ? 0 : left);
    attack = least(attack, left);
  }
  if (given.value === 0) draft.misplay = SKIPPED;
  if (sustain.value < 0)
    throw draft.source.error("an exponential segment in Csound cannot cross zero", placeAt(played, 2));
  draft.add(0, FLOOR, whole, LINEAR);
  draft.addAfter(
    delay.value ? plus(delay, FLOOR) : FLOOR,
    FLOOR,
    whole,
    EXPONENTIAL,
    delay.value ? undefined : DERIVED,
  );
  addClamped(draft, attack, 1, placeAt(played, 0), EXPONENTIAL);
  // A decay to 0 gets there at once, and nothing rises from it.
  const isSilent = sustain.value === 0;
  if (isSilent) {
    draft.addAfter(0, 0, whole, LINEAR, DERIVED);
    draft.misplay = `From a sustain of 0, the release of ${opcode} is not a number in Csound`;
  }
  addClamped(draft, decay, sustain, placeAt(played, 1), isSilent ? LINEAR : EXPONENTIAL);
  if (duration) addSustain(draft, played, sustain, plus(plus(attack, decay), release));
  else draft.mark("sticky", whole);
  addClamped(draft, release, isSilent ? 0 : FLOOR, placeAt(played, 3), isSilent ? LINEAR : EXPONENTIAL);
}

/** The rise and the decay multiply, and the decay goes on below zero if the note outlasts it. */
export function linen(draft: Draft, played: Played): void {
  const [amplitude, givenRise, duration, givenDecay] = stagesOf(
    draft,
    played,
    "amplitude",
    "rise",
    "duration",
    "decay",
  );
  const { whole } = played;
  const [rise, decay] = [atLeastZero(givenRise), atLeastZero(givenDecay)];
  if (duration.value <= 0)
    throw draft.source.error(`Csound skips linen with a duration of ${duration.value}`, placeAt(played, 2));
  const start = atLeastZero(minus(duration, decay));
  const end = valueOf(start) === 0 ? decay : duration;
  const steady = minus(start, rise);
  draft.add(0, 0, whole, LINEAR);
  if (!(steady.value < -1e-9) || valueOf(decay) === 0) {
    draft.addAfter(rise, amplitude, placeAt(played, 1), LINEAR);
    addClamped(draft, steady, amplitude, placeAt(played, 2), LINEAR);
    draft.addAfter(decay, 0, placeAt(played, 3), LINEAR);
  } else {
    const overlap = minus(least(rise, end), start);
    const shareAt = (time: Operand) => times(over(time, rise), minus(1, over(minus(time, start), decay)));
    const levelAt = (time: Operand) => levelLike(amplitude, amplitude.value * shareAt(time).value);
    if (valueOf(start) > 0) draft.addAfter(start, levelAt(start), whole, LINEAR, DERIVED);
    const along = (share: number) => shareAt(valueOf(start) + share * overlap.value).value;
    addFitted(draft, overlap, amplitude, along, levelAt(least(rise, end)), placeAt(played, 1));
    if (valueOf(rise) >= valueOf(end)) return;
    draft.addAfter(minus(end, rise), 0, placeAt(played, 3), LINEAR);
  }
  runOn(draft, played.duration, end, whole, { from: amplitude, time: decay });
}

export function linenr(draft: Draft, played: Played): void {
  const [amplitude, rise, decay, attenuation] = stagesOf(
    draft,
    played,
    "amplitude",
    "rise",
    "decay",
    "attenuation",
  );
  draft.add(0, 0, played.whole, LINEAR);
  addClamped(draft, rise, amplitude, placeAt(played, 1), LINEAR);
  draft.mark("sticky", played.whole);
  addDecay(draft, played, decay, amplitude, attenuation);
}

function addDecay(draft: Draft, played: Played, decay: Term, from: Operand, attenuation: Term): void {
  if (decay.value > 0) refuseUnlessPositive(draft, played, attenuation, "a final attenuation");
  addClamped(draft, decay, times(from, attenuation), played.whole, EXPONENTIAL);
}

/** Adds the rise of `envlpx`, which follows a table, and returns the level that it ends on. */
function addRise(draft: Draft, played: Played, amplitude: Term, rise: Term): Term {
  const shape = played.rise ?? ((along: number) => along);
  if (!played.rise)
    draft.notices.add("The table of the rise is not known here, so the rise is drawn straight");
  if (!shape(1))
    throw draft.source.error("the table of the rise ends on 0, which Csound refuses", played.whole);
  const top = times(amplitude, tidy(shape(1)));
  draft.add(0, times(amplitude, tidy(shape(0))), played.whole, LINEAR);
  if (rise.value > 0) addFitted(draft, rise, amplitude, shape, top, placeAt(played, 1));
  else addClamped(draft, rise, top, placeAt(played, 1), LINEAR);
  return top;
}

/** Adds a steady state that falls by `attenuation` in each `period`. `modifier` bends it towards another level than 0. */
function addSteady(
  draft: Draft,
  played: Played,
  duration: Operand,
  period: Operand,
  top: Term,
  attenuation: Term,
  modifier: Term,
): Term {
  const fall = Math.abs(attenuation.value);
  if (fall === 0) throw draft.source.error("Csound needs an attenuation other than 0", played.whole);
  const tilt = fall === 1 ? 0 : -Math.sin(Math.sin(modifier.value));
  const floor = Math.min(100, (2 * tilt * fall) / (tilt - fall + tilt * fall + 1) || 0);
  const laps = valueOf(duration) / valueOf(period) || 0;
  const ratio = ((fall - floor) / (1 - floor)) ** laps;
  const isStated = period === duration && attenuation.value > 0;
  const level = isStated
    ? times(top, attenuation)
    : times(top, Number((floor + (1 - floor) * ratio).toPrecision(7)));
  const bend = { kind: "curve", amount: operation("log", Math.log, [ratio]), derived: true } as const;
  addClamped(draft, duration, level, played.whole, floor && ratio > 0 ? bend : EXPONENTIAL);
  return level;
}

export function envlpx(draft: Draft, played: Played): void {
  const names = [
    "amplitude",
    "rise",
    "duration",
    "decay",
    "table",
    "attenuation",
    "final attenuation",
  ] as const;
  const [amplitude, rise, duration, decay, , attenuation, final] = stagesOf(draft, played, ...names);
  const top = addRise(draft, played, amplitude, rise);
  const steady = minus(minus(duration, atLeastZero(rise)), decay);
  const period = steady.value > 0 && attenuation.value > 0 ? steady : 1;
  const level = addSteady(
    draft,
    played,
    atLeastZero(steady),
    period,
    top,
    attenuation,
    take(draft, played, 7, "bend"),
  );
  addDecay(draft, played, decay, level, final);
  runOn(draft, played.duration, steady.value < 0 ? plus(atLeastZero(rise), decay) : duration, played.whole);
}

/** The steady state goes on falling for as long as the note is held, so it is drawn up to this note's end. */
export function envlpxr(draft: Draft, played: Played): void {
  const names = ["amplitude", "rise", "decay", "table", "attenuation", "final attenuation"] as const;
  const [amplitude, rise, decay, , attenuation, final] = stagesOf(draft, played, ...names);
  let level = addRise(draft, played, amplitude, rise);
  if (Math.abs(attenuation.value) !== 1 && isKnown(attenuation)) {
    const held = minus(played.duration, atLeastZero(rise));
    const isSettled = played.duration.value > 0 && held.value < 60 && !isAssumed(held);
    if (!isSettled)
      draft.notices.add("The level goes on changing while the note is held; one second of that is drawn");
    if (!isSettled || held.value > 0)
      level = addSteady(
        draft,
        played,
        isSettled ? held : 1,
        1,
        level,
        attenuation,
        take(draft, played, 6, "bend"),
      );
  }
  draft.mark("sticky", played.whole);
  addDecay(draft, played, decay, level, final);
}
