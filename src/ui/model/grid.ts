/** The steps that edits round to. */
import { minValue, number, pipe } from "valibot";
import { DEFAULT_TEMPO, xRulerOf, yRulerOf } from "../../document/grid.ts";
import type { Snap } from "../../document/points.ts";
import type { Editor } from "./editor.ts";
import type { Preferences } from "./preferences.ts";

const snapStep = pipe(number(), minValue(0));

export function createGrid({ editor, preferences }: { editor: Editor; preferences: Preferences }) {
  const { lane, liveDocument } = editor;
  const { createPreference } = preferences;

  /** The steps that dragged points round to; 0 turns snapping off. */
  const [xSnap, setXSnap] = createPreference("xSnap", snapStep, 0.001);
  const [ySnap, setYSnap] = createPreference("ySnap", snapStep, 0.001);

  /** An axis that is less than two steps long does not snap, or there would be nowhere to move to. */
  function snap(): Snap {
    const { xmin, xmax, ymin, ymax } = lane().limits;
    const within = (span: number, step: number) => (span < 2 * step ? 0 : step);
    return {
      x: within(xmax - xmin, xSnap()),
      y: within(ymax - ymin, ySnap()),
      xGrid: xRulerOf(liveDocument(), lane()),
      yGrid: yRulerOf(lane()),
    };
  }

  const tempo = (): number => liveDocument().tempo ?? DEFAULT_TEMPO;

  return { tempo, xSnap, setXSnap, ySnap, setYSnap, snap };
}

export type Grid = ReturnType<typeof createGrid>;
