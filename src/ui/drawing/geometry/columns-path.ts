import type { Columns } from "../../../audio/columns.ts";

/** A vertical stroke for each column, `width` pixels apart, through the pixels that `pixelY` gives. */
export function columnsPath(
  { low, high }: Columns,
  width: number,
  pixelY: (level: number) => number,
): string {
  let path = "";
  low.forEach((lowest, column) => {
    const highest = high[column] ?? lowest;
    if (lowest > highest) return;
    const ends = [pixelY(lowest), pixelY(highest)];
    const [top, bottom] = [Math.min(...ends) - 0.5, Math.max(...ends) + 0.5];
    if (Number.isFinite(bottom - top))
      path += `M${(column + 0.5) * width} ${top.toFixed(1)}V${bottom.toFixed(1)}`;
  });
  return path;
}
