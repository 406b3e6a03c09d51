/** The note to play: the score's, or an invented one, with the values that its envelopes were drawn with. */
import type { Block, Orchestra } from "../../formats/languages/csound/parsing/orchestra.ts";
import { type Field, FIRST_FIELD, type Keying, USUAL_DURATION } from "../arrangement.ts";
import { PITCH_OF } from "../playing/keying.ts";
import { expressionsIn, invocationsIn, namesIn, stepsOf } from "./code.ts";
import { known, type TimedNote } from "./score.ts";

const USUAL_PITCH = 69;
const USUAL_VELOCITY = 100;
/** Of full scale. */
const USUAL_LEVEL = 0.25;

interface Choice {
  readonly block: Block;
  readonly orchestra: Orchestra;
  readonly chosen: TimedNote | undefined;
  readonly keying: Keying;
  /** The stand-ins that the envelope was read with. */
  readonly assumed?: Readonly<Record<string, number>>;
  /** What the user is trying out. */
  readonly values: ReadonlyMap<string, number>;
}

const fieldNumber = (name: string) => Number(/^p(\d{1,3})$/.exec(name)?.[1] ?? 0);

function fullScaleOf({ header }: Orchestra): number {
  const code = header.map((block) => block.code).join("\n");
  return Number(/\b0dbfs\s*=\s*([\d.]+)/.exec(code)?.[1] ?? 32768);
}

/** A4 at a modest level, by field number. */
function usualKey({ block, orchestra, keying: { pitch, level } }: Choice): Map<number, number> {
  const fullScale = fullScaleOf(orchestra);
  const isRelative = invocationsIn(block.steps).some(({ name }) => name === "ampdbfs");
  const db = 20 * Math.log10(USUAL_LEVEL * (isRelative ? 1 : fullScale));
  const key = new Map<number, number>();
  if (pitch) key.set(pitch.field, PITCH_OF[pitch.unit](USUAL_PITCH));
  if (level)
    key.set(level.field, { amplitude: USUAL_LEVEL * fullScale, db, velocity: USUAL_VELOCITY }[level.unit]);
  return key;
}

export function noteFor(choice: Choice): TimedNote {
  const { block, orchestra, chosen, values } = choice;
  const byField = (named: Iterable<readonly [string, number]>) =>
    new Map([...named].map(([name, value]) => [fieldNumber(name), value]));
  const tried = byField(values);
  const assumed = byField(Object.entries(choice.assumed ?? {}));
  const usual = usualKey(choice);
  const written: Field[] = chosen ? [0, 0, 0, chosen.duration, ...chosen.fields] : [];

  function valueOf(field: number): Field {
    const given = tried.get(field) ?? (chosen && (written[field] ?? 0)) ?? NaN;
    // A stand-in suits the picture, but may be no pitch that can be heard.
    const standIn = usual.get(field) ?? assumed.get(field) ?? (field === 3 ? USUAL_DURATION : 1);
    return Number.isNaN(given) ? standIn : given;
  }

  const used = namesIn(stepsOf(block, orchestra).flatMap(expressionsIn)).map(fieldNumber);
  const last = Math.max(
    3,
    written.length - 1,
    ...tried.keys(),
    ...(chosen ? [] : [...new Set(used), ...usual.keys()]),
  );
  return {
    instrument: chosen?.instrument ?? block.names[0] ?? "",
    start: chosen?.start ?? 0,
    duration: Number(valueOf(3)),
    fields: known(Array.from({ length: last - 3 }, (_, index) => valueOf(FIRST_FIELD + index))),
    scheduledAt: null,
  };
}
