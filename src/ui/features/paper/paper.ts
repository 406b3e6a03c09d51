import { saveBlob } from "../../../storage/download.ts";
import type { Model } from "../../model/model.ts";
import { figureSvg, type Panel } from "./figure.ts";
import "./paper.css";

const SVG_TYPE = "image/svg+xml";

const panels = (model: Model): Panel[] =>
  model.editor
    .liveDocument()
    .lanes.map((lane) => ({ lane, view: model.views.viewOf(lane.id), showsUnits: model.tools.showsUnits() }));

export function exportSvg(model: Model): void {
  const fileName = `${model.workspace.activeDocument().title}.svg`;
  saveBlob(new Blob([figureSvg(panels(model))], { type: SVG_TYPE }), fileName);
  model.messages.announce(`Exported ${fileName}`);
}

/** Prints a sheet in place of the page. Each graph is its own figure, so that a page never cuts one. */
export function printGraphs(model: Model): void {
  document.querySelector(".print-sheet")?.remove();
  const sheet = Object.assign(document.createElement("div"), { className: "print-sheet" });
  sheet.append(
    Object.assign(document.createElement("h2"), { textContent: model.workspace.activeDocument().title }),
  );
  for (const panel of panels(model)) {
    sheet.append(new DOMParser().parseFromString(figureSvg([panel]), SVG_TYPE).documentElement);
  }
  document.body.append(sheet);
  addEventListener("afterprint", () => sheet.remove(), { once: true });
  print();
}
