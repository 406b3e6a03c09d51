import { createMemo, lazy, Show } from "solid-js";
import { setTone } from "../../../document/commands.ts";
import { type Wave, WAVES } from "../../../synth/patch.ts";
import { runAction } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { Deferred } from "../../kit/controls/Deferred.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import { Select } from "../../kit/controls/Select.tsx";
import { recordingActions } from "../../shared/actions/recordings.ts";
import { useModel } from "../../shared/context.ts";

const WAVE_NAMES: Partial<Record<Wave, string>> = { fm: "FM", sample: "sound file" };
const WAVE_OPTIONS = WAVES.map((wave) => ({ value: wave, label: WAVE_NAMES[wave] ?? wave }));
const INSTRUMENT = { value: "instrument", label: "instrument" } as const;

const InstrumentFields = lazy(() => import("./InstrumentFields.tsx"));

export function ToneSection() {
  const model = useModel();
  const { apply, liveDocument, perform } = model.editor;
  const { instrument } = model;
  const { attempt } = model.messages;
  const { chooseSoundFileAction } = recordingActions(model);
  const tone = createMemo(() => liveDocument().tone);
  const indexIsDriven = () => liveDocument().lanes.some(({ role, muted }) => role === "fm-index" && !muted);

  const wave = () => (instrument.isChosen() ? INSTRUMENT.value : tone().wave);

  function setWave(wave: Wave | "instrument") {
    instrument.choose(wave === "instrument");
    if (wave === "instrument" || wave === tone().wave) return;
    if (wave === "sample" && !tone().soundFile) runAction(chooseSoundFileAction, attempt);
    else perform(setTone("Set Tone", { wave }));
  }

  return (
    <Section title="Tone">
      <div classList={{ wide: instrument.isChosen() }}>
        <Select
          label="wave"
          hint={`The sound that the envelopes shape${instrument.isOffered() ? ". Choosing instrument runs this file's code, in a sandbox" : ""}`}
          value={wave()}
          options={instrument.isOffered() ? [...WAVE_OPTIONS, INSTRUMENT] : WAVE_OPTIONS}
          onChange={setWave}
        />
      </div>
      <Show when={!instrument.isChosen()}>
        <Checkbox
          label="mono"
          hint="One voice, which each new note retriggers from its current value"
          checked={tone().mono}
          onChange={(mono) => perform(setTone(mono ? "Mono" : "Polyphonic", { mono }))}
        />
      </Show>
      <Show when={instrument.isChosen() && instrument.progress() !== null}>
        <p class="wide advice">
          Loading Csound <progress aria-label="Loading Csound" value={instrument.progress() ?? 0} />
        </p>
      </Show>
      <Show when={instrument.session()}>
        {(session) => (
          <Deferred name="The instrument">
            <InstrumentFields session={session()} />
          </Deferred>
        )}
      </Show>
      <Show when={wave() === "fm"}>
        <NumberField
          label="ratio"
          hint="The modulator's frequency over the carrier's"
          value={tone().fmRatio}
          min={0}
          max={64}
          step={0.5}
          onCommit={(fmRatio) => apply(setTone("Set FM Ratio", { fmRatio }))}
        />
        <NumberField
          label="index"
          hint="The depth of the modulation, while no envelope drives it"
          value={tone().fmIndex}
          min={0}
          max={1000}
          step={0.5}
          disabled={indexIsDriven()}
          onCommit={(fmIndex) => apply(setTone("Set FM Index", { fmIndex }))}
        />
      </Show>
      <Show when={wave() === "sample"}>
        <p class="wide advice">
          <span class="file-name">{tone().soundFile?.name ?? "No sound file"}</span>
          <ActionButton action={chooseSoundFileAction} label="Choose…" />
        </p>
      </Show>
    </Section>
  );
}
