/** Tone.js's named curves, which are arrays of 128 values to it. */
import { lookUp } from "../../values.ts";

const SIZE = 128;
type Progress = (u: number) => number;

const rising: Readonly<Record<string, Progress>> = {
  sine: (u) => (1 - Math.cos(Math.PI * u)) / 2,
  cosine: (u) => Math.sin((Math.PI * u) / 2),
  step: (u) => Math.ceil(5 * u) / 5,
  ripple: (u) => (u === 1 ? 1 : 0.83 * u + (1 - Math.cos(12.8 * Math.PI * u)) / 10),
  bounce: (u) => 1 - (1 - u) * Math.abs(Math.cos(2 * Math.PI * u * (4 * u ** 3 + 0.2))),
};

/** A release is the attack upside down, but for "cosine" it is the attack backwards. */
export function namedCurve(name: string, isRelease: boolean): number[] | null {
  const rise = lookUp(rising, name);
  if (!rise) return null;
  const valueAt: Progress = !isRelease ? rise : name === "cosine" ? (u) => rise(1 - u) : (u) => 1 - rise(u);
  return Array.from({ length: SIZE }, (_, index) => valueAt(index / (SIZE - 1)));
}
