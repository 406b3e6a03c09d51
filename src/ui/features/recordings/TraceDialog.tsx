import { createEffect, createMemo, createSignal, onCleanup, Show } from "solid-js";
import { Background } from "../../../audio/background.ts";
import type { Columns } from "../../../audio/columns.ts";
import { addLane, editLane, together } from "../../../document/commands.ts";
import { fittingLimits, type LaneSettings, UNIT_RANGE } from "../../../document/document.ts";
import type { Command } from "../../../document/state.ts";
import type { Envelope } from "../../../envelope/envelope.ts";
import { NATURAL_TIMING } from "../../../envelope/timing.ts";
import type { SoundFile } from "../../../synth/patch.ts";
import { Curve } from "../../drawing/Curve.tsx";
import { columnsPath } from "../../drawing/geometry/columns-path.ts";
import { circlesPath } from "../../drawing/geometry/markers.ts";
import { createPlot } from "../../drawing/geometry/plot.ts";
import { Dialog } from "../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../kit/dialogs/dialogs.ts";
import { describeError } from "../../model/messages.ts";
import type { Model } from "../../model/model.ts";
import { useModel } from "../../shared/context.ts";
import "./trace.css";

const NAME = "Trace a Sound";
const SIZE = { width: 600, height: 240 };
/** The stops of the slider, as percentages of the loudest level. */
const TOLERANCES = [0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 15, 20];
const FIRST_TOLERANCE = 2;
const MOST_POINTS_MARKED = 200;

function settingsFor(envelope: Envelope): LaneSettings {
  return { envelope, limits: { ...fittingLimits(envelope), ymin: 0, ymax: 1 }, timing: NATURAL_TIMING };
}

/** The other amplitude envelopes are muted, or they would multiply the traced one. */
function addTrace(model: Model, envelope: Envelope, name: string): Command {
  const amplitudes = model.editor.liveDocument().lanes.filter(({ role }) => role === "amplitude");
  return together(
    NAME,
    ...amplitudes.map(({ id }) => editLane(NAME, { muted: true }, id)),
    addLane({ ...settingsFor(envelope), name: name.replace(/(?<=.)\.\w+$/, ""), role: "amplitude" }),
  );
}

const replaceWithTrace = (envelope: Envelope): Command =>
  editLane(NAME, ({ role, range }) => ({
    ...settingsFor(envelope),
    range: role === "amplitude" ? UNIT_RANGE : range,
  }));

function Picture(props: { sound: SoundFile; columns: Columns | null; envelope: Envelope | null }) {
  const plot = createMemo(() => {
    const xmax = props.sound.samples.length / props.sound.sampleRate;
    return createPlot({ limits: { xmin: 0, xmax, ymin: -1, ymax: 1 }, yScale: "linear" }, SIZE);
  });
  function wave(columns: Columns) {
    const peak = Math.max(...columns.high, ...columns.low.map((level) => -level));
    const axes = plot();
    return columnsPath(columns, 1, (level) => axes.pixelY(level / peak));
  }
  const marks = ({ points }: Envelope) =>
    points.length > MOST_POINTS_MARKED
      ? []
      : points.map(({ x, y }) => ({ x: plot().pixelX(x), y: plot().pixelY(y) }));
  return (
    <svg
      class="trace-picture"
      viewBox={`-6 -6 ${SIZE.width + 12} ${SIZE.height + 12}`}
      role="img"
      aria-label="The recording and its trace"
    >
      <path class="recording" d={props.columns ? wave(props.columns) : ""} />
      <Show when={props.envelope}>
        {(envelope) => (
          <>
            <Curve envelope={envelope()} plot={plot()} class="curve" />
            <path class="points" d={circlesPath(marks(envelope()), 3)} />
          </>
        )}
      </Show>
    </svg>
  );
}

function TraceDialog(props: { sound: SoundFile; close: (command?: Command) => void }) {
  const model = useModel();
  const { lane } = model.editor;
  const background = new Background();
  onCleanup(() => background.close());
  const [columns, setColumns] = createSignal<Columns | null>(null);
  const [tolerance, setTolerance] = createSignal(FIRST_TOLERANCE);
  const [traced, setTraced] = createSignal<{ envelope: Envelope; tolerance: number } | null>(null);
  const [isTracing, setTracing] = createSignal(false);
  const [failure, setFailure] = createSignal("");
  const fail = (error: unknown) => setFailure(describeError(error));

  createEffect(
    () => void background.run("measure", { sound: props.sound, count: SIZE.width }).then(setColumns, fail),
  );
  // One trace at a time, so that a moving slider leaves no backlog.
  createEffect(() => {
    const wanted = tolerance();
    if (!columns() || isTracing() || traced()?.tolerance === wanted) return;
    setTracing(true);
    background.run("trace", wanted / 100).then((envelope) => {
      setTraced({ envelope, tolerance: wanted });
      setTracing(false);
    }, fail);
  });

  const finish = (label: string, hint: string, command: (envelope: Envelope) => Command) => ({
    label,
    hint,
    get disabled() {
      return traced()?.tolerance !== tolerance();
    },
    run() {
      const envelope = traced()?.envelope;
      if (envelope) props.close(command(envelope));
    },
  });
  const summary = () => {
    const count = traced()?.envelope.points.length;
    return count
      ? `${count} points, within ${traced()?.tolerance}% of the loudness of ${props.sound.name}`
      : "Measuring…";
  };

  return (
    <Dialog
      title={NAME}
      class="trace-dialog"
      onCancel={() => props.close()}
      confirm={finish("Trace", "Make it a new amplitude envelope, and mute the old one", (envelope) =>
        addTrace(model, envelope, props.sound.name),
      )}
      others={[finish("Replace Current", `Put it in place of ${lane().name}`, replaceWithTrace)]}
    >
      <Picture sound={props.sound} columns={columns()} envelope={traced()?.envelope ?? null} />
      <div class="field" title="How far the envelope may stray from the loudness. More gives fewer points">
        <label for="trace-tolerance">tolerance</label>
        <input
          id="trace-tolerance"
          type="range"
          min={0}
          max={TOLERANCES.length - 1}
          value={TOLERANCES.indexOf(tolerance())}
          aria-valuetext={`${tolerance()}%`}
          onInput={({ currentTarget }) =>
            setTolerance(TOLERANCES[currentTarget.valueAsNumber] ?? FIRST_TOLERANCE)
          }
        />
      </div>
      <p class={failure() ? "caution" : "muted"} aria-live="polite">
        {failure() || summary()}
      </p>
    </Dialog>
  );
}

export async function showTraceDialog(model: Model, sound: SoundFile): Promise<void> {
  const command = await showDialog<Command>((close) => <TraceDialog sound={sound} close={close} />);
  if (command) model.editor.perform(command);
}
