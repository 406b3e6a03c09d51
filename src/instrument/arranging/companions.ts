/** Which of the score's other notes a note needs: the effects that it is sent to, and whatever it listens to. */
import { type Companion, plainDuration } from "../arrangement.ts";
import { known, type TimedNote } from "./score.ts";
import { meet, OUTPUT, type Signal, type Signals } from "./signals.ts";

/** An effect's whole source may be the score itself. */
const MOST_NOTES = 2000;

const audio = (signals: readonly Signal[]) => signals.filter(({ isAudio }) => isAudio);
const control = (signals: readonly Signal[]) => signals.filter(({ isAudio }) => !isAudio);

/** `effect`: it passes our sound on, or clears a bus. `source`: we hear it. `control`: it sets values. */
type Part = "effect" | "source" | "control";

function partsAround(ours: string, signals: ReadonlyMap<string, Signals>): Map<string, Part> {
  const own = signals.get(ours)!;
  const parts = new Map<string, Part>();
  /** Gives `part` to each instrument that `isLinked` to one of `start`, or to one that was found that way. */
  function spread(
    part: Part,
    start: Signals[],
    isLinked: (from: Signals, to: Signals) => boolean,
  ): Signals[] {
    const reached = [...start];
    for (const from of reached) {
      for (const [name, to] of signals) {
        if (to === own || parts.has(name) || !isLinked(from, to)) continue;
        parts.set(name, part);
        reached.push(to);
      }
    }
    return reached;
  }
  // An instrument that makes no sound, only a control signal, is heard in those that read it.
  const sent = ({ writes }: Signals) =>
    audio(writes).length > 0 ? audio(writes) : writes.filter(({ space }) => space !== "tables");
  const effects = spread(
    "effect",
    [own],
    (from, to) =>
      meet(from === own ? sent(from) : audio(from.writes), to.reads) || meet(audio(from.writes), to.clears),
  );
  const sources = spread("source", [own], (from, to) => meet(audio(from.reads), to.writes));
  const cleaners = spread("effect", sources, (from, to) => meet(audio(from.writes), to.clears));
  spread("control", [...effects, ...cleaners], (from, to) => meet(control(from.reads), to.writes));
  return parts;
}

/** `notes` are in the order of their starts. `signals` has every instrument by each of its names. */
export function companionsOf(
  ours: TimedNote,
  notes: readonly TimedNote[],
  signals: ReadonlyMap<string, Signals>,
): Companion[] {
  const duration = plainDuration(ours);
  const companions = [...partsAround(ours.instrument, signals)].flatMap(([instrument, part]): Companion[] => {
    const all = notes
      .filter((note) => note.instrument === instrument)
      .map((note) => ({ ...note, start: note.start - ours.start }));
    const endOf = (note: TimedNote) => (note.duration >= 0 ? note.start + note.duration : Infinity);
    const { writes } = signals.get(instrument)!;
    // A voice of the piece that happens to set a value is not to be heard.
    const isMuted = part === "control" && meet(writes, [OUTPUT]);
    const sounding = all.filter((note) => !isMuted && note.start < duration && endOf(note) > 0);
    const playing = sounding.map((note) => {
      const isAlwaysOn = note.start <= 0 && endOf(note) >= duration;
      return {
        ...note,
        isAlwaysOn,
        duration: isAlwaysOn ? note.duration : endOf(note) - Math.max(0, note.start),
      };
    });
    if (part === "control") {
      // What it set before our note began still holds.
      const past = all.filter((note) => note.start <= 0 && !sounding.includes(note));
      return [...past.map((note) => ({ ...note, duration: 0, isAlwaysOn: false })), ...playing];
    }
    const [first] = all;
    return playing.length > 0 || !first ? playing : [{ ...first, start: 0, isAlwaysOn: part === "effect" }];
  });
  return companions
    .map(({ instrument, start, duration, fields, isAlwaysOn }) => ({
      instrument,
      start,
      duration: Number.isFinite(duration) ? duration : -1,
      fields: known(fields),
      isAlwaysOn,
    }))
    .sort((a, b) => a.start - b.start)
    .slice(0, MOST_NOTES);
}
