/** Messages for Pd's `vline~`: each ramp is a target, a time and a delay, in milliseconds. */
import { type Reader, Sign } from "../../reader.ts";
import { type Draft, tidy } from "../../reading/draft.ts";
import { findNotes, hasArguments, type Message, messagesOf, opensWithJump } from "../../reading/messages.ts";
import { COMMENTS } from "../../reading/rows.ts";
import { type Source, type Span, spanOf } from "../../text/source.ts";
import { MILLISECONDS } from "../../writing/messages.ts";
import { pd } from "./format.ts";

interface Ramp {
  readonly y: number;
  readonly start: number;
  readonly time: number;
  readonly place: Span;
}

/** A ramp cancels those that were to start at its time or later, apart from a jump that it starts from. */
function schedule(draft: Draft, message: Message): Ramp[] {
  const ramps: Ramp[] = [];
  for (const list of message) {
    const place = spanOf(list);
    const [y = 0, time = 0, start = 0, extra] = list.map(({ value }) => value);
    if (extra !== undefined) throw draft.source.error("a ramp is a target, a time and a delay", place);
    if (!(time >= 0 && start >= 0))
      throw draft.source.error("a ramp's time and delay must be 0 or more", place);
    for (
      let last;
      (last = ramps.at(-1)) && last.start >= start && !(last.start === start && last.time === 0);
    ) {
      ramps.pop();
      draft.notices.add("A ramp is cancelled by a later one that has no longer a delay, as in Pd");
    }
    ramps.push({ y, start, time, place });
  }
  return ramps;
}

function readRamps(draft: Draft, message: Message): void {
  const origin = draft.end;
  const at = (time: number) => tidy(origin + time / MILLISECONDS);
  schedule(draft, message).forEach(({ y, start, time, place }, index, ramps) => {
    const from = draft.points.at(-1)?.y ?? 0;
    if (at(start) > draft.end) draft.add(at(start), from, place);
    const next = ramps[index + 1]?.start ?? Infinity;
    if (at(next) < at(start + time)) draft.add(at(next), from + ((y - from) * (next - start)) / time, place);
    else draft.add(at(start + time), y, place);
  });
}

/** With no start value a message looks like triples, but its third numbers grow and it would not do as points. */
function areDelayedRamps(message: Message): boolean {
  const ramps = message.map(([y, , delay]) => ({ y: y?.value ?? 0, delay: delay?.value ?? 0 }));
  const firstDelayed = ramps.findIndex(({ delay }) => delay !== 0);
  const delaysGrow = ramps.every(
    ({ delay }, index) => index < firstDelayed || (delay > 1 && delay >= (ramps[index - 1]?.delay ?? 0)),
  );
  const goesBack = ramps.some(({ y }, index) => y < (ramps[index - 1]?.y ?? y));
  const [, time, delay] = message[0] ?? [];
  return firstDelayed > 0 && delaysGrow && (goesBack || (!delay && (time?.value ?? 0) > 1));
}

function detect(source: Source): number {
  const messages = messagesOf(source);
  if (!messages.every((message) => message.every((list) => list.length <= 3))) return Sign.none;
  // A first delay of under a millisecond is more likely the bend of a `curve~`.
  const bends = (message: Message) => {
    const delay = message.find((list) => list.length > 1)?.[2]?.value ?? 0;
    return delay !== 0 && delay < 1;
  };
  if (opensWithJump(messages)) {
    const isPd = messages.some((message) => message.length > 2 || message.some((list) => list.length === 3));
    return isPd && !messages.some(bends) ? Sign.layout + 0.5 : Sign.none;
  }
  if (hasArguments(messages) && (messages[0]?.length ?? 0) > 1) return Sign.layout + 0.5;
  return messages.length <= 2 && areDelayedRamps(messages[0] ?? []) ? Sign.layout : Sign.none;
}

export const pdReader: Reader = {
  format: pd,
  detect,
  find: (source) => findNotes(source, pd, readRamps),
  unread: [/^#N canvas\b/m, "a Pd patch is not read as a whole: copy the text of the message box"],
  comments: COMMENTS,
};
