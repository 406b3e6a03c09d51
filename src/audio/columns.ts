/** Sound cut down to what a picture of it needs. */
import type { Frames } from "../synth/patch.ts";

/** The lowest and the highest sample in each column of a picture. An empty column has `low` above `high`. */
export interface Columns {
  readonly low: Float32Array;
  readonly high: Float32Array;
}

/** Column n runs from `edges[n]` to `edges[n + 1]`. Neighbours share a sample, so that a line has no gaps. */
export function columnsOf(samples: Float32Array, edges: readonly Frames[]): Columns {
  const low = new Float32Array(edges.length - 1).fill(Infinity);
  const high = new Float32Array(edges.length - 1).fill(-Infinity);
  for (let column = 0; column < low.length; column++) {
    const [from, to] = [edges[column]!, edges[column + 1]!];
    if (from === to) continue;
    for (let frame = Math.max(0, Math.floor(from)); frame <= Math.min(to, samples.length - 1); frame++) {
      low[column] = Math.min(low[column]!, samples[frame]!);
      high[column] = Math.max(high[column]!, samples[frame]!);
    }
  }
  return { low, high };
}
