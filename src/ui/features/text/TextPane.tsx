import { createEffect, For, Match, Show, Switch } from "solid-js";
import { TextError } from "../../../formats/index.ts";
import { useModel } from "../../shared/context.ts";
import { OutputSettings } from "./OutputSettings.tsx";
import { createTyping, isWholeProgram } from "./typing.ts";
import "./pane.css";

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

export default function TextPane() {
  const model = useModel();
  const { writeNow, writing } = model.liveText;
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

  function shown() {
    const now = written();
    return now && { text: now.text, lane: { ...model.editor.lane(), envelope: now.envelope } };
  }

  function onBeforeInput(event: InputEvent) {
    replacesAll = field.selectionEnd - field.selectionStart === field.value.length;
    const { data } = event;
    if (!data || data.length < 2 || !isWholeProgram(data, replacesAll)) return;
    event.preventDefault();
    void model.messages.attempt("Paste", () => model.pasting.pasteText(data));
  }

  function onInput({ inputType }: InputEvent) {
    const isUndo = inputType === "historyUndo";
    if (isUndo && field.value === written()?.text) discard();
    else type(field.value, shown(), replacesAll && !isUndo);
  }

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
            // Typing that the document has is undone there, which also brings back what the text cannot hold.
            data-editing={draft()?.isRecorded === false}
            value={text()}
            onScroll={followScroll}
            onBeforeInput={onBeforeInput}
            onInput={onInput}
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
