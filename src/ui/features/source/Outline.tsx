/** The source's instruments and their envelopes. The arrow keys walk through them, opening each. */
import { createEffect, createMemo, createSignal, createUniqueId, Index, on, Show } from "solid-js";
import type { Source } from "../../../document/document.ts";
import { openEntry, toggleEntry } from "../../../document/source/commands.ts";
import { sameEnvelope } from "../../../document/source/follow.ts";
import { entryAt, instrumentOf, nameOf, readingOf } from "../../../document/source/reading.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Entry } from "../../../formats/index.ts";
import { Thumbnail } from "../../drawing/Thumbnail.tsx";
import { useModel } from "../../shared/context.ts";

/** Only this many around the current one are drawn. The list moves along with it, and search finds the others. */
const MAX_SHOWN = 120;

function Picture(props: { entry: Entry }) {
  const envelope = createMemo(() => (props.entry.status === "read" ? props.entry.envelope : null), null, {
    equals: (a, b) => a === b || (!!a && !!b && sameEnvelope(a, b)),
  });
  return (
    <Show when={envelope()} fallback={<span class="outline-unread">not read</span>}>
      {(shown) => <Thumbnail envelope={shown()} />}
    </Show>
  );
}

function grouped(entries: readonly Entry[]): Entry[][] {
  const groups: Entry[][] = [];
  for (const entry of entries) {
    const last = groups.at(-1);
    if (last?.[0]?.instrument === entry.instrument) last.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

export function Outline(props: { source: Source; query: string; onReveal: (entry: Entry) => void }) {
  const { editor, messages, workspace } = useModel();
  const id = createUniqueId();
  let list!: HTMLDivElement;

  const settled = createMemo(() => workspace.activeHistory().present);
  const open = createMemo(() => settled().document.lanes.map((lane) => entryAt(props.source, lane)));
  const current = createMemo(
    () => open()[settled().document.lanes.findIndex((lane) => lane.id === settled().selection.lane)],
  );
  const found = createMemo(() => {
    const words = props.query.toLowerCase().split(/\s+/);
    return readingOf(props.source).entries.filter((entry) => {
      const about = `${instrumentOf(entry) ?? ""} ${nameOf(entry)} ${entry.role ?? ""}`.toLowerCase();
      return words.every((word) => about.includes(word));
    });
  });

  /** The keys can rest on an envelope that is not read, and so has no graph. */
  const [visited, setVisited] = createSignal<Entry>();
  createEffect(on(current, () => setVisited()));
  const position = createMemo(() => found().findIndex((entry) => entry === (visited() ?? current())));
  const active = () => found()[position()];
  const idOf = (entry?: Entry) => entry && `${id}-${found().indexOf(entry)}`;
  createEffect(
    on(position, () =>
      list.querySelector(".active")?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    ),
  );

  const start = createMemo((last: number) => {
    const isInside = position() >= last + Math.min(last, 4) && position() < last + MAX_SHOWN - 4;
    return clamp(isInside ? last : position() - MAX_SHOWN / 2, 0, Math.max(0, found().length - MAX_SHOWN));
  }, 0);

  function choose(entry: Entry | undefined, isAdded = false): void {
    if (!entry) return;
    if (entry.status === "read") {
      if (editor.tryAdjusting(isAdded ? toggleEntry(entry) : openEntry(entry))) setVisited();
    } else {
      setVisited(entry);
      messages.refuse(entry.error.message);
      props.onReveal(entry);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const at = position();
    const steps = {
      ArrowDown: 1,
      ArrowRight: 1,
      ArrowUp: -1,
      ArrowLeft: -1,
      Home: -Infinity,
      End: Infinity,
      Enter: 0,
    };
    const step = (steps as Record<string, number>)[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const entry = found()[clamp(at + step, 0, found().length - 1)];
    // With Shift the arrows only move, so that Shift+Return can add what they reach.
    if (event.shiftKey && step !== 0) setVisited(entry);
    else choose(entry, event.shiftKey);
  }

  return (
    <div class="outline">
      <div
        ref={list}
        role="listbox"
        aria-label="Outline"
        aria-multiselectable="true"
        aria-activedescendant={idOf(active())}
        tabindex="0"
        hidden={found().length === 0}
        on:keydown={onKeyDown}
      >
        <Index each={grouped(found().slice(start(), start() + MAX_SHOWN))}>
          {(group) => {
            const title = () => instrumentOf(group()[0]) ?? "top level";
            return (
              <div role="group" aria-label={title()}>
                <div class="outline-instrument" aria-hidden="true">
                  {title()}
                </div>
                <Index each={group()}>
                  {(entry) => (
                    <div
                      id={idOf(entry())}
                      role="option"
                      aria-selected={open().includes(entry())}
                      classList={{ active: entry() === active() }}
                      title={`${nameOf(entry())}, line ${entry().line}\nShift-click opens it beside the others, or closes it`}
                      onClick={(event) => choose(entry(), event.shiftKey || event.ctrlKey || event.metaKey)}
                    >
                      <Picture entry={entry()} />
                      <span>{nameOf(entry())}</span>
                    </div>
                  )}
                </Index>
              </div>
            );
          }}
        </Index>
      </div>
      <Show when={found().length === 0 || found().length > MAX_SHOWN}>
        <p class="muted">
          {found().length > 0
            ? `${MAX_SHOWN} of ${found().length}. Search finds the others.`
            : props.query
              ? "No envelope matches."
              : "No envelope yet."}
        </p>
      </Show>
    </div>
  );
}
