import type { NoteValue } from "../../../document/document.ts";
import { hasPitch, setTempo, setXGrid, setYGrid } from "../../../document/grid.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { gridActions, NOTE_VALUES, STEP_COUNTS, yGridOf } from "../../shared/actions/grid.ts";
import { useModel } from "../../shared/context.ts";

const OFF = "off";

export function GridSection() {
  const model = useModel();
  const { apply, lane, liveDocument, perform } = model.editor;
  const yOptions = () => [
    { value: OFF, label: OFF } as const,
    ...(hasPitch(lane()) ? [{ value: "semitones", label: "semitones" } as const] : []),
    ...STEP_COUNTS.map((steps) => ({ value: steps, label: `${steps} steps` })),
  ];
  return (
    <Section title="Grid">
      <NumberField
        label="tempo"
        hint="Beats a minute, for the x grid and for times typed as note values, such as 8n"
        value={model.grid.tempo()}
        min={1}
        max={1000}
        step={1}
        onCommit={(tempo) => apply(setTempo(tempo))}
      />
      <Select<NoteValue | typeof OFF>
        label="x grid"
        hint="The note value that x is ruled in, and that points move by"
        value={liveDocument().xGrid ?? OFF}
        options={[{ value: OFF, label: OFF }, ...NOTE_VALUES]}
        onChange={(note) => perform(setXGrid(note === OFF ? undefined : note))}
      />
      <ActionButton action={gridActions(model).paintToolAction} label="paint steps" />
      <Select<"semitones" | number | typeof OFF>
        label="y grid"
        hint="Semitones, or equal steps between this envelope's limits"
        value={yGridOf(lane()) ?? OFF}
        options={yOptions()}
        onChange={(grid) => perform(setYGrid(grid === OFF ? undefined : grid))}
      />
    </Section>
  );
}
