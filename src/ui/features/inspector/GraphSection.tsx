import { For } from "solid-js";
import { isTyped, typeLimit } from "../../../document/limits.ts";
import { runAction } from "../../kit/actions/action.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { Checkbox } from "../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../kit/controls/Field.tsx";
import { Section } from "../../kit/controls/Section.tsx";
import { envelopeActions } from "../../shared/actions/envelopes.ts";
import { useModel } from "../../shared/context.ts";
import { xDistance, xUnits, yUnits } from "../../shared/units.ts";

const LIMITS = [
  ["xmin", "The left edge of the graph"],
  ["xmax", "The right edge of the graph"],
  ["ymin", "The bottom of the graph"],
  ["ymax", "The top of the graph"],
] as const;

export function GraphSection() {
  const model = useModel();
  const { linkXAction, recalcAction, showSmoothAction } = envelopeActions(model);
  const { apply, lane } = model.editor;
  const { setXSnap, setYSnap, xSnap, ySnap } = model.grid;
  const { attempt } = model.messages;
  return (
    <Section title="Graph" detail={lane().name}>
      <For each={LIMITS}>
        {([limit, hint]) => (
          <NumberField
            label={limit}
            hint={`${hint}. Typed, it stops a drag; cleared, it is fitted and grows again`}
            value={lane().limits[limit]}
            step={0.1}
            unit={isTyped(lane(), limit) ? "held" : undefined}
            units={limit.startsWith("x") ? xUnits(lane()) : yUnits(lane())}
            onCommit={(value) => apply(typeLimit(limit, value))}
            onClear={() => apply(typeLimit(limit, null))}
          />
        )}
      </For>
      <ActionButton action={recalcAction} label="recalc" />
      <ActionButton action={linkXAction} label="link all x's" />
      <NumberField
        label="x snap"
        hint="Dragged x values round to this step; 0 for none"
        value={xSnap()}
        units={xDistance(lane())}
        min={0}
        step={0.001}
        onCommit={setXSnap}
      />
      <NumberField
        label="y snap"
        hint="Dragged y values round to this step; 0 for none"
        value={ySnap()}
        min={0}
        step={0.001}
        onCommit={setYSnap}
      />
      <Checkbox
        label="show smooth"
        hint={showSmoothAction.hint}
        checked={lane().envelope.showSmooth}
        onChange={() => runAction(showSmoothAction, attempt)}
      />
    </Section>
  );
}
