import { runAction } from "../../kit/actions/action.ts";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { MAX_DECIMALS, TOLERANCES } from "../../model/text/output.ts";
import { useModel } from "../../shared/context.ts";
import { textActions } from "./actions.ts";

/** How the text is written, beside the pane that shows it. */
export function OutputSettings() {
  const model = useModel();
  const { attempt } = model.messages;
  const { decimals, matchCurve, setDecimals, setTolerance, showTarget, tolerance } = model.output;
  const { matchCurveAction, showTargetAction } = textActions(model);
  return (
    <div class="pane-settings grid">
      <Checkbox
        label="match curve"
        hint={matchCurveAction.hint}
        checked={matchCurve()}
        onChange={() => runAction(matchCurveAction, attempt)}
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
        hint={showTargetAction.hint}
        checked={showTarget()}
        onChange={() => runAction(showTargetAction, attempt)}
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
    </div>
  );
}
