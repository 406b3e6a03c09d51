/** How the current graph is shown. */
import { editLane } from "../../../../document/commands.ts";
import type { YScale } from "../../../../document/document.ts";
import type { Command } from "../../../../document/state.ts";
import { Refusal } from "../../../../envelope/envelope.ts";
import { endsOf } from "../../../../envelope/transform.ts";
import { allowsLogScale } from "../../../drawing/geometry/plot.ts";
import { type Axis, panned, type Span, spanOf, WHOLE_VIEW, zoomed } from "../../../drawing/geometry/zoom.ts";
import type { Action, Groups } from "../../../kit/actions/action.ts";
import { showNumber } from "../../../kit/controls/numbers.ts";
import type { Model } from "../../../model/model.ts";

export const Y_SCALES = [
  { value: "linear", label: "linear" },
  { value: "db", label: "dB" },
  { value: "log", label: "log" },
] as const;

export const setYScale = (yScale: YScale, laneId?: number): Command =>
  editLane(
    "Set Y Scale",
    ({ limits }) => {
      if (yScale !== "linear" && !allowsLogScale(limits))
        throw new Refusal("A dB or log scale needs a ymax above 0");
      return { yScale };
    },
    laneId,
  );

export function viewActions(model: Model) {
  const { lane, perform, selection } = model.editor;
  const { announce } = model.messages;
  const { setRenaming, setShowsGhosts, showsGhosts } = model.tools;
  const { changeView, isZoomed, placeInView, resetView, unitPlot } = model.views;

  const scaleAction = (yScale: YScale, label: string, hint: string): Action => ({
    label,
    hint,
    checked: () => lane().yScale === yScale,
    run: () => perform(setYScale(yScale)),
  });

  const scales = [
    scaleAction("linear", "Linear", "Space y evenly"),
    scaleAction("db", "Decibels", "Show y as a level, with 1 at 0 dB"),
    scaleAction("log", "Logarithmic", "Give equal ratios of y equal room, as for a frequency"),
  ];

  const viewAction = (
    label: string,
    hint: string,
    key: string,
    change: () => void,
    enabled?: () => boolean,
  ): Action => ({
    label,
    hint,
    keys: [key],
    enabled,
    run() {
      change();
      const [xmin, xmax, ymin, ymax] = Object.values<number>({ ...unitPlot(lane()).shown }).map(showNumber);
      announce(`Showing x ${xmin} to ${xmax}, y ${ymin} to ${ymax}`);
    },
  });

  const change = (axis: Axis, how: (span: Span) => Span) => changeView(lane().id, axis, how);

  /** About the current point if it is in sight, and else about the middle. */
  const zoom = (axis: Axis, factor: number) => () => {
    const place = placeInView(selection().point)[axis];
    change(axis, (span) => zoomed(span, factor, place >= 0 && place <= 1 ? place : 0.5));
  };

  const pan = (axis: Axis, direction: number) => () => change(axis, (span) => panned(span, direction / 4));

  function zoomToSelection() {
    const [from = 0, to = 1] = endsOf(selection().points).map((index) => placeInView(index, WHOLE_VIEW).x);
    const margin = (to - from) / 20;
    change("x", () => spanOf(from - margin, to - from + 2 * margin));
  }

  const zoomToSelectionAction = viewAction(
    "Zoom to Selection",
    "Fill the graph's width with the selected points",
    "Digit9",
    zoomToSelection,
    () => selection().points.length > 1,
  );

  const showAllAction = viewAction(
    "Show All",
    "Zoom out to the whole of the limits",
    "Digit0",
    () => resetView(lane().id),
    () => isZoomed(lane().id),
  );

  const zoomAndPan: Groups = [
    [
      viewAction("Zoom In", "Show less of x, around the current point", "Equal", zoom("x", 2)),
      viewAction("Zoom Out", "Show more of x", "Minus", zoom("x", 1 / 2)),
      viewAction("Zoom In Y", "Show less of y, around the current point", "Shift+Equal", zoom("y", 2)),
      viewAction("Zoom Out Y", "Show more of y", "Shift+Minus", zoom("y", 1 / 2)),
    ],
    [
      viewAction("Pan Left", "Show earlier x", "Digit7", pan("x", -1)),
      viewAction("Pan Right", "Show later x", "Digit8", pan("x", 1)),
      viewAction("Pan Down", "Show lower y", "Shift+Digit7", pan("y", -1)),
      viewAction("Pan Up", "Show higher y", "Shift+Digit8", pan("y", 1)),
    ],
  ];

  const viewGroups: Groups = [
    [{ label: "Zoom and Pan", groups: () => zoomAndPan }, zoomToSelectionAction, showAllAction],
    [
      { label: "Y Scale", groups: () => [scales] },
      {
        label: "Units on Axes",
        hint: "Label y in the unit of what each envelope drives: dB, semitones or Hz. Off, it is labelled as it is written",
        checked: model.tools.showsUnits,
        run: () => model.tools.setShowsUnits(!model.tools.showsUnits()),
      },
      {
        label: "Ghosts",
        hint: "Show the other envelopes faintly behind each one",
        keys: ["Shift+G"],
        checked: showsGhosts,
        run: () => setShowsGhosts(!showsGhosts()),
      },
    ],
  ];

  const renameAction: Action = {
    label: "Rename Envelope",
    hint: "Type a new name for the current envelope",
    keys: ["F2"],
    run: () => setRenaming(lane().id),
  };

  return { zoomToSelectionAction, showAllAction, viewGroups, renameAction };
}
