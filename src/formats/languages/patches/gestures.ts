/** Which of the messages to one generator make a note together. */
import { valueOf } from "../../program/term.ts";
import { spanOf } from "../../text/source.ts";
import { groupsOf, type Patch } from "./graph.ts";
import type { Note } from "./note.ts";
import type { Generator, Message } from "./ramps.ts";
import type { Delivery } from "./routing.ts";
import { type Trigger, triggerOf } from "./triggers.ts";

type Sending = Delivery & Message & Trigger;
/** The messages that one trigger sends, in order of time. */
type Gesture = readonly [Sending, ...Sending[]];

export interface PatchNote extends Note {
  readonly delivery: Delivery;
  /** Whether only their levels say that its attack and its release belong together. */
  readonly isPairedByLevels: boolean;
}

const hasRamp = ({ lists }: Message) => lists.some((list) => list.length > 1);
const startsWithJump = ([{ lists, delay }]: Gesture) => delay === 0 && lists[0]?.length === 1;
const mayRelease = (gesture: Gesture) => gesture.length === 1 && !startsWithJump(gesture);

function gesturesOf(patch: Patch, deliveries: readonly Delivery[]): Gesture[] {
  const sendings = deliveries.map((each) => ({
    ...each,
    ...spanOf(each.lists.map(spanOf)),
    ...triggerOf(patch, each.sender),
  }));
  const inTime = (a: Sending, b: Sending) =>
    valueOf(a.delay) - valueOf(b.delay) || Number(hasRamp(a)) - Number(hasRamp(b));
  return groupsOf(sendings, ({ origin }) => origin)
    .flatMap((group) => groupsOf(group, ({ outlet }) => outlet))
    .flatMap((group): Gesture[] => {
      const ramped = group.filter(hasRamp);
      // Ramps that are sent at the same time have no telling order.
      const isInOrder = new Set(ramped.map(({ delay }) => valueOf(delay))).size === ramped.length;
      return group.length > 1 && isInOrder
        ? [group.sort(inTime)]
        : group.map((each) => [{ ...each, delay: 0 }]);
    })
    .filter((gesture) => gesture.some(hasRamp));
}

/** NaN stands for a name. */
const targetsOf = (gesture: Gesture, { fields, chains }: Generator): number[] =>
  gesture
    .flatMap(({ lists }) => lists)
    .flatMap((list) => list.filter((_, at) => (chains ? at % fields.length : at) === 0))
    .map(({ value }) => value);

/** Whether a gate of 0 sets it off. */
function isGateOff([{ origin, outlet }]: Gesture): boolean {
  if (origin.kind === "togedge") return outlet === 1;
  const matches = origin.atoms.map(({ text }) => Number(text));
  const isSelect = origin.kind === "sel" || origin.kind === "select";
  return isSelect && (matches[outlet] === 0 || (outlet === 1 && matches.join() === "1"));
}

/** The two sides of one gate. */
function pairByGate(gestures: readonly Gesture[]): [Gesture, Gesture] | null {
  const sides = groupsOf(gestures, ([{ origin }]) => origin).find(
    (group) => group.length === 2 && group.some(isGateOff),
  );
  const [attack, release] = [sides?.find((each) => !isGateOff(each)), sides?.find(isGateOff)];
  return attack && release && mayRelease(release) ? [attack, release] : null;
}

/** The only one that stays up, and the only one that comes down from there to 0. */
function pairByLevels(gestures: readonly Gesture[], generator: Generator): [Gesture, Gesture] | null {
  const [attack, other] = gestures.filter((each) => targetsOf(each, generator).at(-1) !== 0);
  if (!attack || other) return null;
  const held = Math.abs(targetsOf(attack, generator).at(-1) ?? 0);
  const falls = (each: Gesture) =>
    targetsOf(each, generator).every((level) => level === 0 || Math.abs(level) < held);
  const [release, second] = gestures.filter((each) => each !== attack && mayRelease(each) && falls(each));
  return release && !second ? [attack, release] : null;
}

/** `comma` stands between two lists of a message. */
export function notesOf(
  patch: Patch,
  deliveries: readonly Delivery[],
  generator: Generator,
  comma: string,
): PatchNote[] {
  const gestures = gesturesOf(patch, deliveries);
  const gated = pairByGate(gestures);
  const [attack, release] = gated ?? pairByLevels(gestures, generator) ?? [];
  const { initial = 0 } = generator;
  const top = gestures.map((each) => targetsOf(each, generator).at(-1)).find(Boolean) ?? (initial || 1);
  return gestures
    .filter((gesture) => gesture !== release)
    .map((gesture) => {
      const [first, ...later] = gesture;
      const start = startsWithJump(gesture) ? first.lists[0]![0]! : null;
      const rest = { ...first, lists: first.lists.slice(start ? 1 : 0) };
      const { from, to } = gesture.find(hasRamp) ?? first;
      // A fall to 0 would be flat if it began there.
      const level = targetsOf(gesture, generator).every((each) => each === 0) ? top : initial;
      return {
        from,
        to,
        generator,
        start,
        unstated: { level, separator: first.isFixed || first.delay !== 0 ? null : comma },
        attack: rest.lists.length > 0 ? [rest, ...later] : later,
        release: gesture === attack && release ? release[0] : null,
        delivery: first,
        isPairedByLevels: gesture === attack && !gated,
      };
    });
}
