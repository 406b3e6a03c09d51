/** Under the wave `instrument`: what is played, and which p-fields the keyboards set. */
import { Show } from "solid-js";
import {
  type Arrangement,
  FIRST_FIELD,
  type KeyedField,
  type LevelUnit,
  type PitchUnit,
} from "../../../instrument/arrangement.ts";
import { Select } from "../../kit/controls/Select.tsx";
import type { Session } from "../../model/sound/instrument-session.ts";

const PITCH_UNITS: Record<PitchUnit, string> = { hz: "Hz", midi: "MIDI note", pch: "pch", oct: "oct" };
const LEVEL_UNITS: Record<LevelUnit, string> = { amplitude: "gain", db: "dB", velocity: "velocity" };
const NO_FIELD = 0;

interface KeyedProps<Unit extends string> {
  what: string;
  keyed: KeyedField<Unit> | null;
  units: Record<Unit, string>;
  fieldCount: number;
  onChange: (keyed: KeyedField<Unit> | null) => void;
}

function Keyed<Unit extends string>(props: KeyedProps<Unit>) {
  const units = () =>
    (Object.entries(props.units) as [Unit, string][]).map(([value, label]) => ({ value, label }));
  const fields = () =>
    Array.from({ length: Math.max(2, props.fieldCount) }, (_, index) => FIRST_FIELD + index).map((value) => ({
      value,
      label: `p${value}`,
    }));
  const unit = () => props.keyed?.unit ?? units()[0]!.value;
  return (
    <>
      <div class="two-line-label">
        <Select
          label={`${props.what} field`}
          hint={`The p-field through which the keyboards set the ${props.what}`}
          value={props.keyed?.field ?? NO_FIELD}
          options={[{ value: NO_FIELD, label: "none" }, ...fields()]}
          onChange={(field) => props.onChange(field === NO_FIELD ? null : { field, unit: unit() })}
        />
      </div>
      <div class="two-line-label">
        <Select
          label={`${props.what} unit`}
          hint="What the instrument takes that p-field for"
          value={unit()}
          options={units()}
          disabled={!props.keyed}
          onChange={(chosen) => props.keyed && props.onChange({ ...props.keyed, unit: chosen })}
        />
      </div>
    </>
  );
}

function summary({ note, companions, holds, takesMidi }: Arrangement): string {
  const others = [...new Set(companions.map(({ instrument }) => instrument))].join(", ");
  const length = holds
    ? "A key holds the note."
    : `Each note lasts ${Number(note.duration.toPrecision(4))} s.`;
  return `Plays instr ${note.instrument}${takesMidi ? " by MIDI" : ""}${others && `, with ${others}`}. ${length}`;
}

export default function InstrumentFields(props: { session: Session }) {
  return (
    <Show when={props.session.arrangement()}>
      {(arrangement) => (
        <>
          <p class="wide muted">
            {props.session.isPlaying() ? summary(arrangement()) : "The test tone stands in."}
          </p>
          <Show when={!arrangement().takesMidi}>
            <Keyed
              what="pitch"
              keyed={arrangement().pitch}
              units={PITCH_UNITS}
              fieldCount={arrangement().note.fields.length}
              onChange={(pitch) => props.session.setKeying({ pitch })}
            />
            <Keyed
              what="level"
              keyed={arrangement().level}
              units={LEVEL_UNITS}
              fieldCount={arrangement().note.fields.length}
              onChange={(level) => props.session.setKeying({ level })}
            />
          </Show>
        </>
      )}
    </Show>
  );
}
