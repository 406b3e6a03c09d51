/** What an envelope is for, by the parameter that it drives or is connected to. */
import type { EntryRole } from "../../program/roles.ts";
import type { JsObject } from "./objects.ts";

const IS_FILTER = /filter|biquad|lpf|hpf|vcf|lowpass|highpass|cutoff/i;
const MOST_STEPS = 8;

/** The role of the first parameter that the output of `node` reaches. */
export function roleOfOutput(node: JsObject, steps = MOST_STEPS): EntryRole | null {
  for (const output of steps ? node.outputs.slice(0, 3) : []) {
    const role = output.owner && output.key !== "destination" ? roleOfParameter(output, "", steps - 1) : null;
    const found = role ?? roleOfOutput(output, steps - 1);
    if (found) return found;
  }
  return null;
}

/** `label` is the parameter as it is written, which tells of one that comes from outside. */
export function roleOfParameter(
  { owner, key }: JsObject,
  label: string,
  steps = MOST_STEPS,
): EntryRole | null {
  const isFilter = IS_FILTER.test(owner?.kind ?? `${owner?.key} ${label}`);
  switch (owner ? key : label.split(".").at(-1)) {
    case "frequency":
    case "detune":
      return isFilter ? "cutoff" : "pitch";
    case "playbackRate":
      return "pitch";
    case "pan":
      return "pan";
    case "modulationIndex":
      return "fm-index";
    case "offset":
      return owner && roleOfOutput(owner, steps);
    case "gain": {
      // A gain on its way into a pitch sets how deep the modulation is.
      const fed = owner && roleOfOutput(owner, steps);
      return isFilter && owner?.kind
        ? null
        : fed === "pitch"
          ? "fm-index"
          : fed === "cutoff" || fed === "pan"
            ? null
            : "amplitude";
    }
  }
  return null;
}
