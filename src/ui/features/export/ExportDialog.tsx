import { createMemo, createSignal, onCleanup, Show } from "solid-js";
import { renderingOf, type WavJob } from "../../../audio/wav-job.ts";
import { spanOf } from "../../../document/roles.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import { saveBlob } from "../../../storage/download.ts";
import { BIT_DEPTHS, wavSize } from "../../../synth/wav.ts";
import { Select } from "../../kit/controls/Select.tsx";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";
import { describeError } from "../../model/messages.ts";
import type { Model } from "../../model/model.ts";
import { startExport } from "../../model/sound/export.ts";
import { pickMidiFile } from "../../model/sound/files.ts";
import { RATES } from "../../model/sound/wav-settings.ts";
import { useModel } from "../../shared/context.ts";
import { DurationField, NoteField } from "../../shared/NoteFields.tsx";
import "./export.css";

const CONTENTS = [
  { value: "note", label: "a note" },
  { value: "phrase", label: "the last phrase played" },
  { value: "song", label: "a MIDI file" },
  { value: "control", label: "the control signal" },
] as const;

const BIT_NAMES = { "16": "16-bit, dithered", "24": "24-bit", "32f": "32-bit float" };
const BIT_OPTIONS = BIT_DEPTHS.map((bits) => ({ value: bits, label: BIT_NAMES[bits] }));
const RATE_OPTIONS = RATES.map((rate) => ({ value: rate, label: `${rate / 1000} kHz` }));

/** An instrument that the score plays has its own note, whatever the test note is. */
const playsChosenNote = (model: Model) => model.instrument.playing()?.arrangement()?.takesMidi === false;

function chosenJob(model: Model): WavJob {
  const { lane, liveDocument } = model.editor;
  const { song } = model.player;
  const { currentEngine } = model.sound;
  const { testShot } = model.transport;
  const { content, sampleRate } = model.wavSettings;
  const [patch, { envelope, timing }, { note, velocity, hold }] = [liveDocument(), lane(), testShot()];
  if (content() === "note") {
    const key = playsChosenNote(model) ? {} : { note, velocity };
    return { kind: "note", patch, ...key, hold, sampleRate: sampleRate() };
  }
  if (content() === "control") return { kind: "control", envelope, timing, hold, sampleRate: sampleRate() };
  const events = content() === "song" ? song()?.events : currentEngine()?.lastPhrase();
  if (events?.length) return { kind: "events", patch, events, sampleRate: sampleRate() };
  throw new Refusal(content() === "song" ? "Choose a MIDI file first." : "Nothing has been played yet.");
}

function fileName(model: Model): string {
  const { lane } = model.editor;
  const { song } = model.player;
  const { content } = model.wavSettings;
  const { activeDocument } = model.workspace;
  const { title } = activeDocument();
  const names = {
    note: title,
    phrase: `${title} phrase`,
    song: song()?.name.replace(/\.\w+$/, ""),
    control: `${lane().name} control`,
  };
  return `${names[content()]}.wav`;
}

const showSize = (bytes: number) =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** What the file will be, or why there can be none. */
function plan(model: Model): { job?: WavJob; summary: string } {
  try {
    const job = chosenJob(model);
    const instrument = job.kind !== "control" && model.instrument.playing()?.arrangement()?.note.instrument;
    if (instrument) return { job, summary: `${fileName(model)}: instr ${instrument}, as Csound plays it` };
    const rendering = renderingOf(job);
    const seconds = (rendering.frames / rendering.sampleRate).toFixed(2);
    const channels = rendering.channelCount === 2 ? "stereo" : "mono";
    return {
      job,
      summary: `${fileName(model)}: ${seconds} s, ${channels}, ${showSize(wavSize(rendering, model.wavSettings.bits()))}`,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { summary: error.message };
  }
}

const willClip = (model: Model) =>
  model.wavSettings.content() === "control" &&
  model.wavSettings.bits() !== "32f" &&
  spanOf(model.editor.lane().envelope).peak > 1;

function ExportDialog(props: { close: () => void }) {
  const model = useModel();
  const { announce } = model.messages;
  const { loadSong, song } = model.player;
  const { bits, content, sampleRate, setContent, setControlBits, setSampleRate, setSoundBits } =
    model.wavSettings;
  const planned = createMemo(() => plan(model));
  const [progress, setProgress] = createSignal<number | null>(null);
  const [failure, setFailure] = createSignal("");
  const isBusy = () => progress() !== null;
  let cancel = () => {};
  onCleanup(() => cancel());

  async function reporting(task: () => Promise<void>) {
    setFailure("");
    await task().catch((error: unknown) => setFailure(describeError(error)));
    setProgress(null);
  }

  async function save() {
    // A phrase may have grown since the dialog opened.
    const { job } = plan(model);
    if (!job || isBusy()) return;
    const name = fileName(model);
    const rendering = startExport(model, job, bits(), setProgress);
    cancel = rendering.cancel;
    setProgress(0);
    const { file, remarks } = await rendering.result;
    saveBlob(file, name);
    announce([`Exported ${name}`, ...remarks].join(". "));
    props.close();
  }

  function backOut() {
    if (!isBusy()) return props.close();
    cancel();
    setProgress(null);
    announce("Export cancelled");
  }

  return (
    <Dialog
      title="Export WAV"
      class="export-dialog"
      onCancel={backOut}
      confirm={{
        label: "Export",
        hint: "Render the sound and save it",
        disabled: !planned().job || isBusy(),
        run: () => void reporting(save),
      }}
    >
      <fieldset class="grid" disabled={isBusy()}>
        <div class="wide">
          <Select
            label="content"
            hint="What the file holds. The control signal is the current envelope's own y"
            value={content()}
            options={CONTENTS}
            onChange={setContent}
          />
        </div>
        <Show when={content() === "note" && !playsChosenNote(model)}>
          <NoteField />
        </Show>
        <Show when={content() === "note" || content() === "control"}>
          <div classList={{ wide: content() === "control" }}>
            <DurationField />
          </div>
        </Show>
        <Show when={content() === "song"}>
          <p class="wide advice">
            <span class="file-name">{song()?.name}</span>
            <button
              type="button"
              title="Choose the MIDI file to render"
              onClick={() => void reporting(() => pickMidiFile(loadSong))}
            >
              Choose…
            </button>
          </p>
        </Show>
        <Select
          label="bits"
          hint="Float holds exactly the samples that are played"
          value={bits()}
          options={BIT_OPTIONS}
          onChange={content() === "control" ? setControlBits : setSoundBits}
        />
        <Select
          label="rate"
          hint="The sample rate"
          value={sampleRate()}
          options={RATE_OPTIONS}
          onChange={setSampleRate}
        />
      </fieldset>
      <p class="muted" aria-live="polite">
        {planned().summary}
      </p>
      <Show when={willClip(model)}>
        <p class="caution">y goes beyond ±1 and will be clipped. Float keeps it whole.</p>
      </Show>
      <Show when={failure()}>
        <p class="caution" role="alert">
          {failure()}
        </p>
      </Show>
      <Show when={isBusy()}>
        <progress aria-label="Rendering" value={progress() ?? 0} />
      </Show>
    </Dialog>
  );
}

export const showExportDialog = (): Promise<unknown> => showDialog((close) => <ExportDialog close={close} />);
