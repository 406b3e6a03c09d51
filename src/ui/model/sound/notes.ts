/** Who plays, and what notes are called. */

/** Each way of playing has a source of its own, so that letting go of one leaves the others sounding. */
export const SOURCES = {
  transport: 1,
  computer: 2,
  screen: 3,
  file: 4,
  script: 5,
  firstMidiPort: 100,
} as const;

const PITCH_CLASSES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];

export function noteName(note: number): string {
  const nearest = Math.round(note);
  return `${PITCH_CLASSES[nearest % 12]}${Math.floor(nearest / 12) - 1}`;
}

export const firstNoteOf = (octave: number): number => 12 * (octave + 1);
