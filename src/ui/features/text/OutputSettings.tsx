import { runAction } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { MATCH_CURVE, SHOW_TARGET, UPDATE_SOURCE } from "./actions.ts";
import {
  decimals,
  matchCurve,
  MAX_DECIMALS,
  setDecimals,
  setTolerance,
  showTarget,
  tolerance,
  TOLERANCES,
} from "../../model/text/output.ts";

/** How the text is written, beside the pane that shows it. */
export function OutputSettings() {
  return (
    <div class="pane-settings grid">
      <Checkbox
        label="match curve"
        hint={MATCH_CURVE.hint}
        checked={matchCurve()}
        onChange={() => runAction(MATCH_CURVE)}
      />
      <NumberField
        label="within"
        unit="%"
        hint="How far a matched curve may be off, as a percentage of the y range"
        value={tolerance() * 100}
        min={TOLERANCES.min * 100}
        max={TOLERANCES.max * 100}
        step={0.1}
        disabled={!matchCurve()}
        onCommit={(percent) => setTolerance(Math.max(TOLERANCES.min, percent / 100))}
      />
      <Checkbox
        label="overlay result"
        hint={SHOW_TARGET.hint}
        checked={showTarget()}
        onChange={() => runAction(SHOW_TARGET)}
      />
      <NumberField
        label="decimals"
        hint="A fixed count of decimals. Left empty, numbers get as many as they need"
        value={decimals()}
        placeholder="auto"
        integer
        min={0}
        max={MAX_DECIMALS}
        onCommit={setDecimals}
        onClear={() => setDecimals(null)}
      />
      <ActionButton action={UPDATE_SOURCE} class="wide" />
    </div>
  );
}
