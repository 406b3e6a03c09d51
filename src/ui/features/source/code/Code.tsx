/** The source's text box. It has no history of its own: typing is a command, and the text follows the document. */
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { search, searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, type StateEffect } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { createEffect, createMemo, on, onCleanup, onMount, untrack } from "solid-js";
import type { Place, Source } from "../../../../document/document.ts";
import { type Change, changesBetween, landings, mapPlace } from "../../../../document/source/changes.ts";
import { entryOf, overlap, readingOf } from "../../../../document/source/reading.ts";
import { currentLane } from "../../../../document/state.ts";
import { literalsOf } from "../../../../formats/sources.ts";
import { applied } from "../../../../formats/text/replacements.ts";
import { focusHome } from "../../../kit/focus.ts";
import { createTyping } from "../../../model/text/source-typing.ts";
import { useModel } from "../../../shared/context.ts";
import { colours, languageOf } from "./colours.ts";
import { changed, envelopes, faults, marks, selected } from "./marks.ts";
import "./code.css";

/** On a transaction that only brings the pane up to date. */
const following = Annotation.define<true>();

const MAX_LIT_POINTS = 200;

export interface CodeHandle {
  reveal(place: Place): void;
  /** Puts the cursor on the selected point's number. */
  focus(): void;
}

/** `source` is the document's as of its last step. In a drag, the text on show is ahead of it. */
export function Code(props: { source: Source; ref: (handle: CodeHandle) => void }) {
  const model = useModel();
  const { isGesturing, readOutState } = model.editor;
  const lane = createMemo(() => currentLane(readOutState()));
  const selection = createMemo(() => readOutState().selection);
  const { activeDocument, activeHistory } = model.workspace;
  const typing = createTyping(model);
  const language = new Compartment();

  const liveText = createMemo(() => readOutState().document.source?.text ?? "");
  const savedText = createMemo(() => activeDocument().saved.source?.text ?? "");
  const entry = createMemo(() => {
    const settled = activeHistory().present.document.lanes.find(({ id }) => id === selection().lane);
    return settled && entryOf(props.source, settled);
  });
  const literals = createMemo(() => {
    const shown = entry();
    return shown
      ? selection()
          .points.slice(0, MAX_LIT_POINTS)
          .flatMap((point) => literalsOf(shown, point))
      : [];
  });

  /** What the view holds. */
  let shown = untrack(liveText);
  let marked: Source | undefined;

  function onUpdate(update: ViewUpdate): void {
    if (update.transactions.some((each) => each.annotation(following))) return;
    const { from, to } = update.state.selection.main;
    const cursor = update.state.sliceDoc(from, to).includes("\n") ? null : from;
    if (update.docChanged) {
      const changes: Change[] = [];
      update.changes.iterChanges((from, to, _from, _to, text) =>
        changes.push({ from, to, text: text.toString() }),
      );
      shown = applied(shown, changes);
      if (!typing.type(changes, cursor)) catchUp();
    } else if (update.selectionSet) {
      typing.moveCursor(cursor);
    }
  }

  const view = new EditorView({
    doc: shown,
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      bracketMatching(),
      search({ top: true }),
      language.of([]),
      colours,
      marks,
      keymap.of([...searchKeymap, { key: "Escape", run: () => (focusHome(), true) }, ...defaultKeymap]),
      // Set outright, so that the scrolling box around it counts as reachable by keyboard.
      EditorView.contentAttributes.of({ "aria-label": "source", tabindex: "0" }),
      // Save and Undo must find all of the typing in the document.
      EditorView.domEventObservers({
        keydown: ({ ctrlKey, metaKey }) => void ((ctrlKey || metaKey) && typing.flush()),
        blur: typing.flush,
      }),
      EditorView.updateListener.of(onUpdate),
    ],
  });
  onCleanup(() => view.destroy());

  const dispatch = (...effects: StateEffect<unknown>[]) =>
    view.dispatch({ effects, annotations: following.of(true) });
  const scrollTo = (offset: number) =>
    EditorView.scrollIntoView(offset, { y: "nearest", yMargin: Math.min(120, view.dom.clientHeight / 4) });

  function catchUp(): void {
    const text = liveText();
    const changes = changesBetween(shown, text);
    const ahead = changesBetween(props.source.text, text);
    const effects: StateEffect<unknown>[] = [
      selected.set.of({ place: lane().place, literals: literals().map((each) => mapPlace(each, ahead)) }),
      changed.set.of(landings(changesBetween(savedText(), text))),
    ];
    if (marked !== props.source && ahead.length === 0) {
      marked = props.source;
      effects.push(envelopes.set.of(readingOf(marked).entries));
    }
    // A drag or an undo shows what it changes. A change on disk leaves the view where the user has it.
    const [first] = landings(changes);
    const isShown = first && activeHistory().past.at(-1)?.name !== "Change on Disk";
    if (isShown && !(isGesturing() && hasScrolled)) effects.push(scrollTo(first.from));
    hasScrolled = isGesturing() && (hasScrolled || !!first);
    shown = text;
    view.dispatch({
      changes: changes.map(({ from, to, text: insert }) => ({ from, to, insert })),
      selection: isShown && view.hasFocus ? { anchor: first.to } : undefined,
      effects,
      annotations: following.of(true),
    });
  }
  let hasScrolled = false;

  let frame = 0;
  /** The next frame has the fields to draw, so the code takes the one after it. */
  function catchUpSoon(): void {
    frame ||= requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => {
        frame = 0;
        catchUp();
      });
    });
  }
  onCleanup(() => cancelAnimationFrame(frame));
  createEffect(
    on([liveText, savedText, literals, () => lane().place, () => props.source, isGesturing], () => {
      if (isGesturing()) return catchUpSoon();
      cancelAnimationFrame(frame);
      frame = 0;
      catchUp();
    }),
  );

  /** The selected point's last number within its envelope, or else its definition, or else the envelope's start. */
  function anchor(): number {
    const { place = { from: 0, to: 0 } } = lane();
    const literal = literals().findLast((each) => overlap(each, place)) ?? literals().at(-1);
    return Math.min(literal?.to ?? place.from, view.state.doc.length);
  }

  const point = createMemo(() => `${selection().lane} ${selection().point}`);
  createEffect(on(point, () => view.hasFocus || dispatch(scrollTo(anchor())), { defer: true }));
  onMount(() => dispatch(EditorView.scrollIntoView(anchor(), { y: "center" })));

  const grammar = createMemo(() => languageOf(props.source));
  createEffect(() => dispatch(language.reconfigure(grammar())));
  createEffect(() => dispatch(faults.set.of(model.source.faults())));

  untrack(() => props.ref)({
    reveal: ({ from }) => dispatch(scrollTo(from)),
    focus() {
      view.dispatch({
        selection: { anchor: anchor() },
        scrollIntoView: true,
        annotations: following.of(true),
      });
      view.focus();
    },
  });

  return <div class="code">{view.dom}</div>;
}
