import { NumberField } from "../kit/controls/Field.tsx";
import { noteName } from "../model/sound/notes.ts";
import { duration, LONGEST_DURATION, setDuration, setTestNote, testNote } from "../model/sound/audition.ts";

/** The test note's pitch. Play and Export share it, so that what is saved is what was heard. */
export const NoteField = () => (
  <NumberField
    label="note"
    hint="The MIDI note number of the test note; 69 is 440 Hz"
    value={testNote()}
    unit={noteName(testNote())}
    min={0}
    max={127}
    step={1}
    onCommit={setTestNote}
  />
);

export const DurationField = () => (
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
