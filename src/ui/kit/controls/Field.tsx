import {
  createContext,
  createEffect,
  createMemo,
  createSignal,
  createUniqueId,
  on,
  Show,
  splitProps,
  useContext,
} from "solid-js";
import { passesField } from "../focus.ts";
import { useHost } from "../host.ts";
import { showNumber } from "./numbers.ts";
import { BadEntry, readQuantity, type Units, UNITS_SHOWN } from "./quantities.ts";

/** What the fields inside describe. When it changes, typing that was meant for the old one is given up. */
export const FieldSubject = createContext<() => unknown>(() => null);

interface FieldProps {
  /** Shown beside the field, and its accessible name. */
  label: string;
  hint: string;
  unit?: string;
  placeholder?: string;
  disabled?: boolean;
  /** In a dialog, the focus starts here. */
  autofocus?: boolean;
}

interface TextFieldProps extends FieldProps {
  value: string;
  /** Throw a refusal to reject the entry. */
  onCommit: (text: string) => void;
  /** Where it is given, the arrow keys step the value: this returns the text that is `steps` away. */
  stepped?: (steps: number) => string;
  numeric?: boolean;
}

/** Return, Tab or leaving commits; Escape reverts; a rejected entry stays, selected, with its reason. */
export function TextField(props: TextFieldProps) {
  const { isRefusal, refuse } = useHost();
  const id = createUniqueId();
  const [draft, setDraft] = createSignal<string | null>(null);
  const [reason, setReason] = createSignal<string | null>(null);

  /** From Return until the next edit or click, when bare letters are not typed: they belong to the page. */
  const [isSettled, setSettled] = createSignal(false);

  // Setting an input's value is slow, even to what it holds.
  const text = createMemo(() => draft() ?? props.value);

  const revert = () => {
    setDraft(null);
    setReason(null);
  };

  createEffect(on(useContext(FieldSubject), revert, { defer: true }));

  function onInput({
    currentTarget: { value },
    inputType,
  }: InputEvent & { currentTarget: HTMLInputElement }) {
    setSettled(false);
    // With all the typing undone, the next Undo is the document's.
    if (inputType === "historyUndo" && value === props.value) revert();
    else setDraft(value);
  }

  function commit(entry = draft()): boolean {
    if (entry === null) return true;
    try {
      props.onCommit(entry);
      revert();
      return true;
    } catch (error) {
      if (!(error instanceof BadEntry || isRefusal(error))) throw error;
      if (draft() !== null) setReason(error.message);
      refuse(`${props.label}: ${error.message}`);
      return false;
    }
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Enter" || event.key === "Tab") {
      if (!commit()) event.preventDefault();
      else setSettled(event.key === "Enter" && !!props.numeric && !event.currentTarget.closest("dialog"));
      event.currentTarget.select();
    } else if (event.key === "Escape" && draft() !== null) {
      event.preventDefault();
      event.stopPropagation();
      revert();
      event.currentTarget.select();
    } else if (direction && props.stepped) {
      event.preventDefault();
      if (commit()) commit(props.stepped(direction * (event.shiftKey ? 10 : 1)));
    }
  }

  return (
    <div class="field" title={props.hint}>
      <label for={id}>{props.label}</label>
      <span class="field-box">
        <input
          id={id}
          type="text"
          autocomplete="off"
          spellcheck={false}
          classList={{ numeric: props.numeric }}
          value={text()}
          placeholder={props.placeholder}
          disabled={props.disabled}
          autofocus={props.autofocus}
          data-editing={draft() !== null}
          data-settled={isSettled() ? "" : undefined}
          aria-invalid={reason() !== null}
          aria-describedby={reason() ? `${id}-reason` : undefined}
          onInput={onInput}
          onFocus={(event) => {
            setSettled(false);
            event.currentTarget.select();
          }}
          onPointerDown={() => setSettled(false)}
          onKeyPress={(event) => passesField(event) && event.preventDefault()}
          onBlur={() => commit() || revert()}
          on:keydown={onKeyDown}
        />
        <Show when={props.unit}>
          <span class="field-unit">{props.unit}</span>
        </Show>
      </span>
      <Show when={reason()}>
        <p id={`${id}-reason`} class="field-reason">
          {reason()}
        </p>
      </Show>
    </div>
  );
}

interface NumberFieldProps extends FieldProps {
  /** null shows the placeholder. */
  value: number | null;
  /** Throw a refusal to reject the entry. */
  onCommit: (value: number) => void;
  /** Where it is given, the field may be left empty. */
  onClear?: () => void;
  /** The units that it takes, where they are not just the one that it shows. */
  units?: Units;
  min?: number;
  max?: number;
  integer?: boolean;
  /** What an arrow key adds; ten times that with Shift. */
  step?: number;
}

export function NumberField(props: NumberFieldProps) {
  const { tempo } = useHost();
  const [field] = splitProps(props, ["label", "hint", "unit", "placeholder", "disabled", "autofocus"]);

  function commit(text: string) {
    if (props.onClear && text.trim() === "") return props.onClear();
    const value = readQuantity(text, props.units ?? UNITS_SHOWN[props.unit ?? ""] ?? {}, tempo());
    if (props.integer && !Number.isInteger(value)) throw new BadEntry("It must be a whole number");
    if (value < (props.min ?? -Infinity)) throw new BadEntry(`It must be at least ${props.min}`);
    if (value > (props.max ?? Infinity)) throw new BadEntry(`It must be at most ${props.max}`);
    props.onCommit(value);
  }

  const step = () => props.step ?? (props.integer ? 1 : 0.01);
  return (
    <TextField
      {...field}
      numeric
      value={props.value === null ? "" : showNumber(props.value)}
      onCommit={commit}
      stepped={(steps) => ((props.value ?? 0) + steps * step()).toPrecision(14)}
    />
  );
}
