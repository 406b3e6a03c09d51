/** The values that Cabbage's and CsoundQt's widgets start with, by channel. */
import type { Span } from "../../../text/source.ts";
import { tagged } from "./sections.ts";

export interface Widget {
  readonly channel: string;
  readonly value: number;
  /** Where the value is written, if it is one of a continuous range. */
  readonly literal: Span | null;
  readonly least: number;
  readonly most: number;
}

/** A number as it stands in the file. */
interface Written extends Span {
  readonly value: number;
}

const fixed = (channel: string, value: number): Widget => ({
  channel,
  value,
  literal: null,
  least: value,
  most: value,
});

function ranged(channel: string, written: Written, one = -Infinity, other = Infinity): Widget {
  const [least, most] = [Math.min(one, other), Math.max(one, other)];
  const value = Math.min(most, Math.max(least, written.value));
  return {
    channel,
    value,
    literal: value === written.value ? { from: written.from, to: written.to } : null,
    least,
    most,
  };
}

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

const numbersIn = (text: string, offset: number): Written[] =>
  [...text.matchAll(NUMBER)].map(({ 0: digits, index }) => ({
    value: Number(digits),
    from: offset + index,
    to: offset + index + digits.length,
  }));

/** What stands in the brackets of each identifier of a Cabbage line, such as `range(0, 1, 0.5)`. */
type Identifiers = Map<string, { readonly text: string; readonly at: number }>;

function identifiersOf(line: string, offset: number, macros: ReadonlyMap<string, Identifiers>): Identifiers {
  const found: Identifiers = new Map();
  const parts = /;.*|\$(\w+)|\b(\w+)[ \t]{0,9}\(((?:"[^"]{0,999}"|[^")]){0,999})\)/g;
  for (const { 0: whole, 1: macro, 2: name, 3: text = "", index } of line.matchAll(parts)) {
    for (const [each, given] of macros.get(macro ?? "") ?? []) found.set(each, given);
    if (name) found.set(name.toLowerCase(), { text, at: offset + index + whole.length - 1 - text.length });
  }
  return found;
}

function cabbageWidgets(kind: string, identifiers: Identifiers): Widget[] {
  const numbers = (name: string) =>
    numbersIn(identifiers.get(name)?.text ?? "", identifiers.get(name)?.at ?? 0);
  const channels =
    (identifiers.get("channel") ?? identifiers.get("channels"))?.text.match(/(?<=")[^",]+(?=")/g) ?? [];
  if (/string/i.test(identifiers.get("channeltype")?.text ?? "")) return [];
  const named = channels.filter((channel) => channel.trim());
  return named.flatMap((channel, index) => {
    const [least, most, ...starts] = numbers(kind === "xypad" ? (index ? "rangey" : "rangex") : "range");
    const given = starts[kind.endsWith("range") ? index : 0];
    if (given) return ranged(channel, given, least?.value, most?.value);
    const [value] = numbers("value");
    if (/slider|encoder|numberbox/.test(kind))
      return value
        ? ranged(channel, value, numbers("min")[0]?.value, numbers("max")[0]?.value)
        : fixed(channel, 0);
    if (/^(?:button|checkbox|optionbutton|combobox|listbox)$/.test(kind))
      return fixed(channel, value?.value ?? Number(kind === "combobox"));
    return [];
  });
}

function* cabbage(text: string): Iterable<Widget> {
  const section = tagged(text, "Cabbage");
  if (!section) return;
  const macros = new Map<string, Identifiers>();
  const lines = /^[ \t]*(?:#define[ \t]+(\w+)|(\w+))(?:.*\\[ \t]*\n)*.*/gm;
  for (const { 0: line, 1: macro, 2: kind = "", index } of text
    .slice(section.from, section.to)
    .matchAll(lines)) {
    const identifiers = identifiersOf(line, section.from + index, macros);
    if (macro) macros.set(macro, identifiers);
    else yield* cabbageWidgets(kind.toLowerCase(), identifiers);
  }
}

function* csoundQt(text: string): Iterable<Widget> {
  for (let from = text.indexOf("<bsbObject"), next; from >= 0; from = next) {
    next = text.indexOf("<bsbObject", from + 1);
    const object = text.slice(from, next < 0 ? from + 5000 : next);
    const kind = /type="BSB(\w+)"/.exec(object)?.[1] ?? "";
    if (/^(?:Label|Display|LineEdit|Graph|Scope|Console|TableDisplay)$/.test(kind)) continue;
    const element = (name: string) => {
      const start = object.indexOf(`<${name}>`) + name.length + 2;
      return { text: start < name.length + 2 ? "" : object.slice(start, object.indexOf("<", start)), start };
    };
    const number = (name: string) => numbersIn(element(name).text, from + element(name).start)[0];
    const slider = (name: string, value: string, least: string, most: string) => {
      const written = number(value);
      return written ? [ranged(element(name).text, written, number(least)?.value, number(most)?.value)] : [];
    };
    const channel = element("objectName").text;
    if (kind === "Dropdown") yield fixed(channel, number("selectedIndex")?.value ?? 0);
    else if (kind === "CheckBox" || kind === "Button") {
      const isOn = element(kind === "Button" ? "latched" : "selected").text === "true";
      yield fixed(channel, isOn ? (number("pressedValue")?.value ?? 1) : 0);
    } else if (kind === "Controller") {
      yield* [
        ...slider("objectName", "xValue", "xMin", "xMax"),
        ...slider("objectName2", "yValue", "yMin", "yMax"),
      ];
    } else yield* slider("objectName", "value", "minimum", "maximum");
  }
}

/** The older format that CsoundQt took over from MacCsound. */
function* macGui(text: string): Iterable<Widget> {
  const section = tagged(text, "MacGUI");
  const lines = /^io(Slider|Knob|Checkbox|Menu|Text) \{[^}\n]*\} \{[^}\n]*\} (.*)/gm;
  for (const [, kind, rest = ""] of text.slice(section?.from ?? 0, section?.to ?? 0).matchAll(lines)) {
    const words = rest.trim().match(/"[^"]*"|\S+/g) ?? [];
    const channel = (kind === "Text" ? words[3] : words.at(-1))?.replaceAll('"', "") ?? "";
    const value = { Slider: words[2], Knob: words[3], Menu: words[0], Text: words[1] }[kind ?? ""];
    if (kind === "Checkbox") yield fixed(channel, Number(words[0] === "on"));
    else if (kind !== "Text" || /^(?:editnum|scroll)$/.test(words[0] ?? ""))
      yield fixed(channel, Number(value));
  }
}

export function widgetsOf(text: string): Map<string, Widget> {
  const widgets = new Map<string, Widget>();
  for (const widget of [...cabbage(text), ...csoundQt(text), ...macGui(text)]) {
    if (widget.channel && Number.isFinite(widget.value) && !widgets.has(widget.channel))
      widgets.set(widget.channel, widget);
  }
  return widgets;
}
