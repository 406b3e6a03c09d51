import { createEffect, createSignal, For, on, onCleanup, Show, untrack } from "solid-js";
import { Checkbox } from "../../../kit/controls/Checkbox.tsx";
import { NumberField } from "../../../kit/controls/Field.tsx";
import { showCount } from "../../../kit/controls/numbers.ts";
import { BadEntry, readQuantity } from "../../../kit/controls/quantities.ts";
import { Dialog } from "../../../kit/dialogs/Dialog.tsx";
import { showDialog } from "../../../kit/dialogs/dialogs.ts";
import { useHost } from "../../../kit/host.ts";
import type { Model } from "../../../model/model.ts";
import { useModel } from "../../../shared/context.ts";
import { type Form, FORMS, type Parameter } from "./forms.ts";
import "./transforms.css";

/** A field whose number counts as it is typed, before it is committed. */
function LiveField(props: { parameter: Parameter; onChange: (value: number) => void }) {
  const { tempo } = useHost();
  const [committed, setCommitted] = createSignal(untrack(() => props.parameter.initial));
  function onInput({ target }: InputEvent) {
    let typed = NaN;
    try {
      if (target instanceof HTMLInputElement)
        typed = readQuantity(target.value, props.parameter.units ?? {}, tempo());
    } catch (error) {
      if (!(error instanceof BadEntry)) throw error;
    }
    props.onChange(typed >= (props.parameter.min ?? -Infinity) ? typed : committed());
  }
  const revert = () => props.onChange(committed());
  return (
    <div onInput={onInput} onFocusOut={revert} onKeyUp={({ key }) => key === "Escape" && revert()}>
      <NumberField
        label={props.parameter.label}
        hint={props.parameter.hint}
        units={props.parameter.units}
        min={props.parameter.min}
        step={props.parameter.step}
        value={committed()}
        onCommit={(value) => props.onChange(setCommitted(value))}
      />
    </div>
  );
}

const pointCount = (model: Model) => showCount(model.editor.lane().envelope.points.length);

/** The graph and the sound follow the fields through a gesture, which the default button approves. */
function TransformDialog(props: { title: string; form: Form; close: () => void }) {
  const model = useModel();
  const { beginGesture, selection } = model.editor;
  const { announce, status } = model.messages;
  const form = untrack(() => props.form);
  const gesture = beginGesture();
  onCleanup(() => gesture.cancel());
  const selected = selection().points.length;
  const countBefore = pointCount(model);
  const [values, setValues] = createSignal(form.parameters.map(({ initial }) => initial));
  const [option, setOption] = createSignal(form.option?.initial ?? false);
  const [refusal, setRefusal] = createSignal<string | null>(null);

  createEffect(
    on([values, option], () => {
      const isShown = gesture.update(form.command(values(), option()));
      if (isShown && refusal()) announce("");
      setRefusal(isShown ? null : status().text);
    }),
  );

  function confirm() {
    gesture.approve();
    announce(props.title);
    props.close();
  }

  return (
    <Dialog
      title={props.title}
      class="transform-dialog"
      onCancel={() => props.close()}
      confirm={{
        label: form.verb,
        hint: "Keep what the graph shows",
        disabled: refusal() !== null,
        run: confirm,
      }}
    >
      <p class="muted">
        {selected > 1 ? `On the ${showCount(selected)} selected points.` : "On the whole envelope."}
      </p>
      <div class="grid">
        <For each={form.parameters}>
          {(parameter, place) => (
            <LiveField
              parameter={parameter}
              onChange={(value) =>
                setValues((all) => (all[place()] === value ? all : all.with(place(), value)))
              }
            />
          )}
        </For>
        <Show when={form.option}>
          {(shown) => <Checkbox {...shown()} checked={option()} onChange={setOption} />}
        </Show>
      </div>
      <p class="outcome" classList={{ refused: refusal() !== null }} aria-live="polite">
        {refusal() ??
          (pointCount(model) === countBefore
            ? `${countBefore} points`
            : `${countBefore} points become ${pointCount(model)}`)}
      </p>
    </Dialog>
  );
}

export function showTransform(model: Model, name: keyof typeof FORMS): Promise<undefined> {
  const form = FORMS[name](model.editor.lane());
  return showDialog((close) => <TransformDialog title={name} form={form} close={close} />);
}
