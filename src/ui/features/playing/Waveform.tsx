import { createEffect, createMemo, createSignal, on, onCleanup } from "solid-js";
import { Background } from "../../../audio/background.ts";
import { type Columns, columnsOf } from "../../../audio/columns.ts";
import type { Lane } from "../../../document/document.ts";
import { spanOf } from "../../../document/roles.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import { lastIndex, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import { clockOf } from "../../../envelope/timing.ts";
import { peakOf } from "../../../instrument/wav.ts";
import { buffersOf, heardParts, PatchEncoder } from "../../../synth/update.ts";
import { columnsPath } from "../../drawing/geometry/columns-path.ts";
import type { LayerProps, Plot } from "../../drawing/geometry/layer.ts";
import type { Model } from "../../model/model.ts";
import type { Session } from "../../model/sound/instrument-session.ts";
import { useModel } from "../../shared/context.ts";

/** It is rendered only once edits pause, so that a drag pays nothing for it. */
const PAUSE_MS = 150;
const LONGEST_PREVIEW: Seconds = 120;
/** Where a pixel holds more time than this, single cycles cannot be seen, and the wave is drawn as bars. */
const FINE_PIXEL: Seconds = 0.0004;
const BAR_WIDTH = 4;

const NOTHING = { path: "", width: 1 };

let renderer: { readonly background: Background; readonly encoder: PatchEncoder } | undefined;

/** A note to be drawn: how long its key is down, and the times at which the picture's columns meet. */
interface Request {
  readonly hold: Seconds;
  readonly edges: readonly Seconds[];
}

/** Columns in units of the lane's gain. */
function toneColumns(model: Model, { hold, edges }: Request): Promise<Columns> {
  renderer ??= { background: new Background(), encoder: new PatchEncoder() };
  const update = renderer.encoder.encode(model.editor.liveDocument());
  const request = { update, note: model.audition.testNote(), hold, edges };
  return renderer.background.run("preview", request, { transfer: buffersOf(update) });
}

/** An instrument's level has nothing to do with the lane's units, so its peak is drawn at the envelope's. */
async function instrumentColumns(
  session: Session,
  lane: Lane,
  { hold, edges }: Request,
): Promise<Columns | null> {
  const recording = await session.previewOf(lane, hold, edges.at(-1) ?? 0);
  if (!recording) return null;
  const scale = spanOf(lane.envelope, lane.range).peak / (peakOf(recording) || 1);
  const frames = edges.map((time) => time * recording.sampleRate);
  const sides = recording.channels.map((samples) => columnsOf(samples, frames));
  return {
    low: sides[0]!.low.map((_, column) => scale * Math.min(...sides.map(({ low }) => low[column]!))),
    high: sides[0]!.high.map((_, column) => scale * Math.max(...sides.map(({ high }) => high[column]!))),
  };
}

/** The note whose key comes up at the sticky point, as the curve is drawn, on the lane's own axes. */
async function drawNote(model: Model, lane: Lane, plot: Plot) {
  const { envelope, timing, range } = lane;
  const session = model.instrument.playing();
  if (!session && !heardParts(model.editor.liveDocument()).includes(lane)) return NOTHING;
  const timeOf = clockOf(envelope, timing);
  const [first, last] = [pointAt(envelope, 0).x, pointAt(envelope, lastIndex(envelope)).x];
  const hold = timeOf(envelope.sticky === null ? last : pointAt(envelope, envelope.sticky).x);
  const timeAt = (pixel: number) => Math.min(LONGEST_PREVIEW, timeOf(clamp(plot.xAt(pixel), first, last)));
  const width = timeAt(plot.width) - timeAt(0) > FINE_PIXEL * plot.width ? BAR_WIDTH : 1;
  const edges = Array.from({ length: Math.floor(plot.width / width) + 1 }, (_, edge) => timeAt(edge * width));

  const request = { hold, edges };
  const columns = await (session ? instrumentColumns(session, lane, request) : toneColumns(model, request));
  const pixelY = (level: number) => plot.pixelY((level - range.atZero) / (range.atOne - range.atZero));
  return columns ? { path: columnsPath(columns, width, pixelY), width } : NOTHING;
}

export default function Waveform(props: LayerProps) {
  const model = useModel();
  const { testNote } = model.audition;
  const { liveDocument } = model.editor;
  const { attempt } = model.messages;
  const [drawn, setDrawn] = createSignal(NOTHING);
  const plot = createMemo(() => props.plot);
  createEffect(
    on([liveDocument, plot, testNote, () => model.instrument.playing()?.judged()], () => {
      setDrawn(NOTHING);
      let isCurrent = true;
      const draw = async () => {
        const picture = await drawNote(model, props.lane, plot());
        if (isCurrent) setDrawn(picture);
      };
      const timer = setTimeout(() => void attempt("Drawing the waveform", draw), PAUSE_MS);
      onCleanup(() => {
        isCurrent = false;
        clearTimeout(timer);
      });
    }),
  );
  return (
    <svg aria-hidden="true" class="sound-layer">
      <path
        class="waveform"
        classList={{ drawn: drawn() !== NOTHING }}
        d={drawn().path}
        stroke-width={drawn().width > 1 ? 2 : 1.5}
      />
    </svg>
  );
}
