/** What was played by hand, kept so that the last phrase can be exported. */
import type { Seconds } from "../envelope/timing.ts";
import type { Source, TimedEvent } from "../synth/events.ts";
import { heldAfter } from "./held.ts";

/** With every key and pedal up for this long, the next note begins a new phrase. */
const PHRASE_GAP: Seconds = 2;
const MOST_EVENTS = 50_000;

export class PhraseRecorder {
  private log: TimedEvent[] = [];
  private held: TimedEvent[] = [];

  add(event: TimedEvent): void {
    if (this.log.length >= MOST_EVENTS) this.log = this.log.slice(MOST_EVENTS / 2);
    this.log.push(event);
    this.held = heldAfter(this.held, event);
  }

  keysDown(): TimedEvent[] {
    return this.held.filter(({ type }) => type === "note-on");
  }

  /** Forgets the events of `source`, or of all, that were to come after `now`. */
  cancel(now: Seconds, source?: Source): void {
    this.log = this.log.filter(
      (each) => each.time <= now || (source !== undefined && each.source !== source),
    );
  }

  /** The last phrase, timed from its first note, with the pedal and bend as they then stood. */
  lastPhrase(now: Seconds): TimedEvent[] {
    let phrase: TimedEvent[] = [];
    let held: TimedEvent[] = [];
    let quietSince = -Infinity;
    for (const event of this.log.toSorted((a, b) => a.time - b.time)) {
      const isApart = event.time - quietSince >= PHRASE_GAP;
      if (event.type === "note-on") {
        if (isApart) phrase = held.map((each) => ({ ...each, time: event.time }));
        quietSince = Infinity;
      }
      if (!isApart || event.type === "note-on") phrase.push(event);
      held = heldAfter(held, event);
      if (held.every(({ type }) => type === "bend")) quietSince = Math.min(quietSince, event.time);
    }
    if (quietSince === Infinity)
      phrase.push({ type: "let-go", time: Math.max(now, phrase.at(-1)?.time ?? 0) });
    const start = phrase[0]?.time ?? 0;
    return phrase.map((event) => ({ ...event, time: event.time - start }));
  }
}
