import type { Lane, NoteValue } from "../../../document/document.ts";
import { hasPitch, type Ruler, setXGrid, setYGrid, xRulerOf } from "../../../document/grid.ts";
import { keepingInView } from "../../../document/points.ts";
import { addStep } from "../../../document/strokes.ts";
import type { Action, Menu } from "../../kit/actions/action.ts";
import type { Model } from "../../model/model.ts";

const KINDS = [
  ["n", ""],
  ["t", " triplet"],
  ["n.", " dotted"],
] as const;

export const NOTE_VALUES = KINDS.flatMap(([ending, kind]) =>
  ([1, 2, 4, 8, 16, 32] as const).map((part) => ({
    value: `${part}${ending}` as const,
    label: `1/${part}${kind}`,
  })),
);

export const STEP_COUNTS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24];

/** A lane's y grid as it was chosen. Semitones lapse when its role has none. */
export const yGridOf = (lane: Lane) =>
  typeof lane.yGrid === "object" ? lane.yGrid.steps : hasPitch(lane) ? lane.yGrid : undefined;

/** What painting turns on, where x has no grid yet. */
const FIRST_GRID: NoteValue = "16n";

export function gridActions({ editor, messages, tools }: Model) {
  const { lane, liveDocument, perform } = editor;

  function ruler(): Ruler | undefined {
    if (!liveDocument().xGrid) perform(setXGrid(FIRST_GRID));
    return xRulerOf(liveDocument(), lane());
  }

  const paintToolAction: Action = {
    label: "Paint Steps",
    hint: "Drag across a graph to make each cell of the x grid a flat step",
    keys: ["Shift+W"],
    checked: () => tools.tool() === "paint",
    run() {
      if (tools.tool() === "paint") return tools.setTool("select");
      ruler();
      tools.setTool("paint");
      messages.announce(`Paint Steps: ${paintToolAction.hint}`);
    },
  };

  const addStepAction: Action = {
    label: "Add Step",
    hint: "Hold the current point's level to the next line of the x grid, and add a point there",
    keys: ["Shift+N"],
    run() {
      const grid = ruler();
      if (grid) perform(keepingInView(addStep(grid)));
    },
  };

  const xChoice = ({ value, label }: { value?: NoteValue; label: string }): Action => ({
    label,
    hint: "The note value that x is ruled in",
    checked: () => liveDocument().xGrid === value,
    run: () => perform(setXGrid(value)),
  });

  const yChoice = (grid: "semitones" | number | undefined): Action => ({
    label: grid === undefined ? "Off" : grid === "semitones" ? "Semitones" : `${grid} Steps`,
    hint: "What the current envelope's y is ruled in",
    enabled: () => grid !== "semitones" || hasPitch(lane()),
    checked: () => yGridOf(lane()) === grid,
    run: () => perform(setYGrid(grid)),
  });

  const xChoices = [[xChoice({ label: "Off" })], NOTE_VALUES.map(xChoice)];
  const yChoices = [[yChoice(undefined), yChoice("semitones")], STEP_COUNTS.map(yChoice)];
  const gridMenus: Menu[] = [
    { label: "X Grid", groups: () => xChoices },
    { label: "Y Grid", groups: () => yChoices },
  ];

  return { paintToolAction, addStepAction, gridMenus };
}
