import { saveBlob } from "../../../storage/download.ts";
import { liveDocument } from "../../model/editor.ts";
import { announce } from "../../model/messages.ts";
import { activeDocument } from "../../model/workspace.ts";
import { viewOf } from "../../model/view.ts";
import { figureSvg, type Panel } from "./figure.ts";
import "./paper.css";

const SVG_TYPE = "image/svg+xml";

const panels = (): Panel[] => liveDocument().lanes.map((lane) => ({ lane, view: viewOf(lane.id) }));

export function exportSvg(): void {
  const fileName = `${activeDocument().title}.svg`;
  saveBlob(new Blob([figureSvg(panels())], { type: SVG_TYPE }), fileName);
  announce(`Exported ${fileName}`);
}

/** Prints a sheet in place of the page. Each graph is its own figure, so that a page never cuts one. */
export function printGraphs(): void {
  document.querySelector(".print-sheet")?.remove();
  const sheet = Object.assign(document.createElement("div"), { className: "print-sheet" });
  sheet.append(Object.assign(document.createElement("h2"), { textContent: activeDocument().title }));
  for (const panel of panels()) {
    sheet.append(new DOMParser().parseFromString(figureSvg([panel]), SVG_TYPE).documentElement);
  }
  document.body.append(sheet);
  addEventListener("afterprint", () => sheet.remove(), { once: true });
  print();
}
