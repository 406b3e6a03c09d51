import { keyFrequency } from "../../values.ts";

/** `a4` is 440 Hz; `s` is sharp and `f` flat; octave `00` lies below 0; a final `k` gives the key number. */
export function pitch(name: string): number | undefined {
  const [, letter, accidental, octave, asKey] = /^([a-g])([sf]?)(00|\d)(k?)$/.exec(name) ?? [];
  if (!letter) return undefined;
  const step = "c d ef g a b".indexOf(letter) + (accidental === "s" ? 1 : accidental === "f" ? -1 : 0);
  const key = 12 * (octave === "00" ? 0 : Number(octave) + 1) + step;
  return asKey ? key : keyFrequency(key);
}
