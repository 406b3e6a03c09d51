import { NumberField } from "../kit/controls/Field.tsx";
import { LONGEST_DURATION } from "../model/sound/audition.ts";
import { noteName } from "../model/sound/notes.ts";
import { useModel } from "./context.ts";

/** The test note's pitch. Play and Export share it, so that what is saved is what was heard. */
export const NoteField = () => {
  const { setTestNote, testNote } = useModel().audition;
  return (
    <NumberField
      label="note"
      hint="The MIDI note number of the test note; 69 is A4, or 440 Hz"
      value={testNote()}
      unit={noteName(testNote())}
      units={{ frequency: (hertz) => Number((69 + 12 * Math.log2(hertz / 440)).toFixed(4)) }}
      min={0}
      max={127}
      step={1}
      onCommit={setTestNote}
    />
  );
};

export const DurationField = () => {
  const { duration, setDuration } = useModel().audition;
  return (
    <NumberField
      label="duration"
      hint="How long the key is down for a one-shot, a repeat or an export. Empty, it is half a second past the sticky point"
      value={duration()}
      unit="s"
      placeholder="auto"
      min={0}
      max={LONGEST_DURATION}
      step={0.1}
      onCommit={setDuration}
      onClear={() => setDuration(null)}
    />
  );
};
