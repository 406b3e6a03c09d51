/** What is drawn over the code: envelopes, the selected point's literals, unsaved changes and faults. */
import { type Range, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  lineNumberMarkers,
  WidgetType,
} from "@codemirror/view";
import type { Place } from "../../../../document/document.ts";
import { clamp } from "../../../../envelope/numbers.ts";
import type { Entry } from "../../../../formats/index.ts";
import type { Fault } from "../../../model/source.ts";

/** Decorations that are set as a whole, and keep to their text until they are set again. */
function createLayer<Items>(draw: (items: Items, text: Text) => Range<Decoration>[]) {
  const set = StateEffect.define<Items>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes, newDoc }) =>
      effects.reduce(
        (last, effect) => (effect.is(set) ? Decoration.set(draw(effect.value, newDoc), true) : last),
        marks.map(changes),
      ),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { set, field };
}

const over = (places: readonly Place[], decoration: Decoration) =>
  places.filter(({ from, to }) => from < to).map(({ from, to }) => decoration.range(from, to));

const mark = (name: string) => Decoration.mark({ class: name, inclusive: true });
const [ENVELOPE, CURRENT, LIT, CHANGED] = [
  mark("code-envelope"),
  mark("code-current"),
  mark("code-lit"),
  mark("code-changed"),
];

export const envelopes = createLayer((entries: readonly Entry[]) =>
  entries.flatMap((entry) =>
    entry.status === "read"
      ? over([entry], ENVELOPE)
      : over([entry], Decoration.mark({ class: "code-unread", attributes: { title: entry.error.cause } })),
  ),
);

export const selected = createLayer(({ place, literals }: { place?: Place; literals: readonly Place[] }) => [
  ...over(place ? [place] : [], CURRENT),
  ...over(literals, LIT),
]);

/** A deletion has no text of its own, so the character before it stands in. */
export const changed = createLayer((places: readonly Place[]) =>
  over(
    places.map(({ from, to }) => ({ from: from < to ? from : Math.max(0, from - 1), to })),
    CHANGED,
  ),
);

class ChangedLine extends GutterMarker {
  override elementClass = "code-changed-line";
}
const CHANGED_LINE = new ChangedLine();

const changedLines = lineNumberMarkers.compute([changed.field], (state) => {
  const lines = new Set<number>();
  state.field(changed.field).between(0, state.doc.length, (from, to) => {
    for (let at = state.doc.lineAt(from).from; at < to; at = state.doc.lineAt(at).to + 1) lines.add(at);
  });
  return RangeSet.of(
    [...lines].map((at) => CHANGED_LINE.range(at)),
    true,
  );
});

class Message extends WidgetType {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("div"), {
      className: "code-message",
      textContent: this.text,
    });
  }
}

export const faults = createLayer((found: readonly Fault[], text) =>
  found.flatMap(({ line, message }) => {
    const { from, to } = text.line(clamp(line, 1, text.lines));
    return [
      Decoration.line({ class: "code-fault" }).range(from),
      Decoration.widget({ widget: new Message(message), block: true, side: 1 }).range(to),
    ];
  }),
);

// Earlier ones are drawn inside later ones.
export const marks = [changed.field, selected.field, envelopes.field, faults.field, changedLines];
