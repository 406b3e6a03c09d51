import { createEffect, createMemo, createSignal, on, onCleanup } from "solid-js";
import { Background } from "../../../audio/background.ts";
import type { Lane } from "../../../document/document.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import { lastIndex, pointAt } from "../../../envelope/envelope.ts";
import { clamp } from "../../../envelope/numbers.ts";
import { clockOf } from "../../../envelope/timing.ts";
import { buffersOf, heardParts, PatchEncoder } from "../../../synth/update.ts";
import { columnsPath } from "../../drawing/geometry/columns-path.ts";
import type { LayerProps, Plot } from "../../drawing/geometry/layer.ts";
import type { Model } from "../../model/model.ts";
import { useModel } from "../../shared/context.ts";

/** It is rendered only once edits pause, so that a drag pays nothing for it. */
const PAUSE_MS = 150;
const LONGEST_PREVIEW: Seconds = 120;
/** Where a pixel holds more time than this, single cycles cannot be seen, and the wave is drawn as bars. */
const FINE_PIXEL: Seconds = 0.0004;
const BAR_WIDTH = 4;

const NOTHING = { path: "", width: 1 };

let renderer: { readonly background: Background; readonly encoder: PatchEncoder } | undefined;

/** The note whose key comes up at the sticky point, as the curve is drawn, on the lane's own axes. */
async function drawNote(model: Model, { envelope, timing, range }: Lane, plot: Plot) {
  const timeOf = clockOf(envelope, timing);
  const [first, last] = [pointAt(envelope, 0).x, pointAt(envelope, lastIndex(envelope)).x];
  const hold = timeOf(envelope.sticky === null ? last : pointAt(envelope, envelope.sticky).x);
  const timeAt = (pixel: number) => Math.min(LONGEST_PREVIEW, timeOf(clamp(plot.xAt(pixel), first, last)));
  const width = timeAt(plot.width) - timeAt(0) > FINE_PIXEL * plot.width ? BAR_WIDTH : 1;
  const edges = Array.from({ length: Math.floor(plot.width / width) + 1 }, (_, edge) => timeAt(edge * width));

  renderer ??= { background: new Background(), encoder: new PatchEncoder() };
  const update = renderer.encoder.encode(model.editor.liveDocument());
  const request = { update, note: model.audition.testNote(), hold, edges };
  const columns = await renderer.background.run("preview", request, { transfer: buffersOf(update) });
  const pixelY = (level: number) => plot.pixelY((level - range.atZero) / (range.atOne - range.atZero));
  return { path: columnsPath(columns, width, pixelY), width };
}

export default function Waveform(props: LayerProps) {
  const model = useModel();
  const { testNote } = model.audition;
  const { liveDocument } = model.editor;
  const { attempt } = model.messages;
  const [drawn, setDrawn] = createSignal(NOTHING);
  const plot = createMemo(() => props.plot);
  createEffect(
    on([liveDocument, plot, testNote], () => {
      setDrawn(NOTHING);
      let isCurrent = true;
      const draw = async () => {
        if (!heardParts(liveDocument()).includes(props.lane)) return;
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
