import type { Lane } from "../../../document/document.ts";

/** How a lane's x and y fall on its plot, in CSS pixels from the plot's top left corner. */
export interface Plot {
  readonly width: number;
  readonly height: number;
  pixelX(x: number): number;
  pixelY(y: number): number;
  xAt(pixel: number): number;
  yAt(pixel: number): number;
}

/** For a component that draws over or behind a graph. It fills the plot and takes no pointer events. */
export interface LayerProps {
  readonly lane: Lane;
  readonly plot: Plot;
}
