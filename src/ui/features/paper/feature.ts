import type { Action } from "../../kit/actions/action.ts";

const paper = () => import("./paper.ts");

export const PAPER_ACTIONS: readonly Action[] = [
  {
    label: "Export SVG",
    hint: "Save the graphs, as far as they are zoomed, as a figure for a paper or a handout",
    run: async () => (await paper()).exportSvg(),
  },
  {
    label: "Print…",
    hint: "Print the graphs, without the controls",
    keys: ["$mod+P"],
    run: async () => (await paper()).printGraphs(),
  },
];
