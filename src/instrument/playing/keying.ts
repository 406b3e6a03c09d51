/** What a key does to a note's p-fields. */
import { type Arrangement, type Field, FIRST_FIELD, type LevelUnit, type PitchUnit } from "../arrangement.ts";

/** What is left out stays as the chosen note has it. */
export interface Key {
  /** A MIDI note number. */
  readonly note?: number;
  /** Up to 127. */
  readonly velocity?: number;
}

export const PITCH_OF: Record<PitchUnit, (note: number) => number> = {
  hz: (note) => 440 * 2 ** ((note - 69) / 12),
  midi: (note) => note,
  pch: (note) => Math.floor(note / 12) + 3 + (note % 12) / 100,
  oct: (note) => note / 12 + 3,
};

/** The hardest touch gives the written level, and softer ones follow the test tone's curve. */
const LEVEL_OF: Record<LevelUnit, (written: number, velocity: number) => number> = {
  amplitude: (written, velocity) => written * (velocity / 127) ** 2,
  db: (written, velocity) => written + 40 * Math.log10(velocity / 127),
  velocity: (_written, velocity) => velocity,
};

/** From p4 on. */
export function fieldsFor({ note, pitch, level }: Arrangement, key: Key): Field[] {
  const fields = [...note.fields];
  if (level && key.velocity !== undefined) {
    const written = Number(fields[level.field - FIRST_FIELD]) || 0;
    fields[level.field - FIRST_FIELD] = LEVEL_OF[level.unit](written, key.velocity);
  }
  if (pitch && key.note !== undefined) fields[pitch.field - FIRST_FIELD] = PITCH_OF[pitch.unit](key.note);
  return Array.from(fields, (field) => field ?? 0);
}
