import { createEffect, For, Match, Show, Switch } from "solid-js";
import { TextError } from "../../formats/index.ts";
import { runAction } from "../actions/action.ts";
import { ActionButton } from "../controls/ActionButton.tsx";
import { Checkbox } from "../controls/Checkbox.tsx";
import { NumberField } from "../controls/Field.tsx";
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
} from "./output.ts";
import "./pane.css";
import { createTyping } from "./typing.ts";
import { writeNow, writing } from "./written.ts";

/** The text again, unseen behind the field, so that the place of a fault can be marked. */
function FaultMark(props: { text: string; fault: TextError }) {
  // A fault at the end of the text still needs a character to mark.
  const end = () => Math.max(props.fault.to, props.fault.from + 1);
  return (
    <>
      {props.text.slice(0, props.fault.from)}
      <mark>{`${props.text} `.slice(props.fault.from, end())}</mark>
      {props.text.slice(end())}
      {"\n"}
    </>
  );
}

function OutputSettings() {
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

export default function TextPane() {
  const { draft, type, discard } = createTyping();
  const written = () => {
    const now = writing();
    return now.status === "written" ? now : null;
  };
  const text = () => draft()?.text ?? written()?.text ?? "";
  const refusal = () => {
    const now = writing();
    return draft()?.fault?.message ?? (now.status === "refused" ? now.cause : null);
  };
  const placedFault = () => {
    const fault = draft()?.fault;
    return fault instanceof TextError ? fault : null;
  };

  let field!: HTMLTextAreaElement;
  let backdrop!: HTMLDivElement;
  let replacesAll = false;
  const followScroll = () => (backdrop.scrollTop = field.scrollTop);
  createEffect(() => placedFault() && followScroll());

  return (
    <div class="pane">
      <div class="pane-main">
        <div class="pane-text">
          <div ref={backdrop} aria-hidden="true">
            <Show when={placedFault()}>{(fault) => <FaultMark text={text()} fault={fault()} />}</Show>
          </div>
          <textarea
            ref={field}
            aria-label="Envelope text"
            title="Edit the text, or paste over all of it in any format. Esc gives up text that cannot be read"
            aria-invalid={!!draft()?.fault}
            aria-describedby="pane-remarks"
            autocapitalize="off"
            spellcheck={false}
            data-editing={draft() !== null}
            value={text()}
            onScroll={followScroll}
            onBeforeInput={() =>
              (replacesAll = field.selectionEnd - field.selectionStart === field.value.length)
            }
            onInput={() => type(field.value, written(), replacesAll)}
            // Text with a fault stays, so that no typing is lost.
            onBlur={() => draft()?.fault || discard()}
            on:keydown={(event) => {
              if (event.key !== "Escape" || !draft()) return;
              event.preventDefault();
              discard();
            }}
          />
        </div>
        <div id="pane-remarks" class="pane-remarks">
          <Switch>
            <Match when={refusal()}>
              <p class="refused" role="alert">
                {refusal()}
              </p>
            </Match>
            <Match when={written()}>
              {(now) => (
                <>
                  <For each={now().losses}>{(loss) => <p class="lost">{loss}</p>}</For>
                  <For each={now().notices}>{(notice) => <p class="muted">{notice}</p>}</For>
                </>
              )}
            </Match>
            <Match when={writing().status === "large"}>
              <p class="muted">
                This is too much text to rewrite after every edit. Copy gives all of it.{" "}
                <button type="button" title="Write the text once" onClick={writeNow}>
                  Show the Text
                </button>
              </p>
            </Match>
          </Switch>
        </div>
      </div>
      <OutputSettings />
    </div>
  );
}
