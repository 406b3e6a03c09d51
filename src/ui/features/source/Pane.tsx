import FileDiff from "lucide-solid/icons/file-diff";
import Unlink from "lucide-solid/icons/link-broken";
import { createMemo, createSignal, For, onMount } from "solid-js";
import { number } from "valibot";
import type { Source } from "../../../document/document.ts";
import { entryAt, readingOf } from "../../../document/source/reading.ts";
import { currentLane } from "../../../document/state.ts";
import { clamp } from "../../../envelope/numbers.ts";
import { ActionButton } from "../../kit/controls/ActionButton.tsx";
import { ResizeHandle } from "../../kit/controls/ResizeHandle.tsx";
import { rescueFocus } from "../../kit/focus.ts";
import { useModel } from "../../shared/context.ts";
import type { SourceActions } from "./actions.ts";
import { Code, type CodeHandle } from "./code/Code.tsx";
import { Knobs } from "./Knobs.tsx";
import { Outline } from "./Outline.tsx";
import { TroubleBar } from "./TroubleBar.tsx";
import "./pane.css";

const [NARROWEST, WIDEST] = [20, 75];
const MAX_REMARKS = 3;

/** What the reader says of the current envelope, and what else the last edit has done. */
function Remarks(props: { source: Source }) {
  const { activeHistory } = useModel().workspace;
  const entry = createMemo(() => entryAt(props.source, currentLane(activeHistory().present)));
  const remarks = () => {
    const shown = entry();
    // A knob says that its value is assumed.
    const own = !shown
      ? []
      : shown.status === "read"
        ? shown.notices.filter((each) => !/^\S+ is taken as \S+$/.test(each))
        : [shown.error.message];
    return [...own, ...readingOf(props.source).remarks].slice(0, MAX_REMARKS);
  };
  return (
    <div class="source-remarks" aria-live="polite">
      <For each={remarks()}>{(remark) => <p>{remark}</p>}</For>
    </div>
  );
}

/** The source of the document in front: its outline, its code and its knobs. */
export default function Pane(props: {
  source: Source;
  actions: SourceActions;
  ref: (code: CodeHandle) => void;
}) {
  const { preferences, workspace } = useModel();
  const [wanted, setWidth] = preferences.createPreference("sourceWidth", number(), 48);
  const width = () => clamp(wanted(), NARROWEST, WIDEST);
  const [query, setQuery] = createSignal("");
  let pane!: HTMLElement;
  let code: CodeHandle | undefined;
  const file = () => workspace.activeDocument().file;
  // On a fresh page, the keys go to the graph.
  onMount(rescueFocus);
  const intoOutline = (event: KeyboardEvent) => {
    if (event.key !== "Enter" && event.key !== "ArrowDown") return;
    event.preventDefault();
    pane.querySelector<HTMLElement>("[role=option]")?.click();
    pane.querySelector<HTMLElement>("[role=listbox]")?.focus();
  };
  return (
    <section ref={pane} class="source" aria-label="Source pane" style={{ "--width": `${width()}%` }}>
      <div class="source-header">
        <h2 class="file-name" title={file()?.served?.path}>
          {file()?.bytes ? file()?.name : (props.source.name ?? "Pasted code")}
        </h2>
        <input
          type="search"
          aria-label="Search envelopes"
          title="Find an envelope by its name, instrument or role"
          placeholder="Search envelopes"
          onInput={(event) => setQuery(event.currentTarget.value)}
          on:keydown={intoOutline}
        />
        <ActionButton class="quiet" iconOnly icon={Unlink} action={props.actions.moveAlone} />
        <ActionButton class="quiet" iconOnly icon={FileDiff} action={props.actions.showChanges} />
      </div>
      <TroubleBar source={props.source} />
      <div class="source-body">
        <Outline source={props.source} query={query()} onReveal={(entry) => code?.reveal(entry)} />
        <Code source={props.source} ref={(handle) => props.ref((code = handle))} />
        <Remarks source={props.source} />
        <Knobs source={props.source} />
      </div>
      <ResizeHandle
        class="source-handle"
        label="Source width"
        direction="right"
        size={width()}
        min={NARROWEST}
        max={WIDEST}
        pixelsPerUnit={() => pane.offsetWidth / width()}
        onResize={(size) => setWidth(Math.round(10 * clamp(size, NARROWEST, WIDEST)) / 10)}
      />
    </section>
  );
}
