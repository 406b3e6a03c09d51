import type { Model } from "../../model/model.ts";
import type { Feature } from "../../shared/feature.ts";

const paper = () => import("./paper.ts");

export const paperFeature = (model: Model): Feature => ({
  menus: {
    File: [
      [
        {
          label: "Export SVG",
          hint: "Save the graphs, as far as they are zoomed, as a figure for a paper or a handout",
          run: async () => (await paper()).exportSvg(model),
        },
        {
          label: "Print…",
          hint: "Print the graphs, without the controls",
          keys: ["$mod+P"],
          run: async () => (await paper()).printGraphs(model),
        },
      ],
    ],
  },
});
