/** The notes and tables of a score, after carry, ramps, sections and tempo. */
import type { Span } from "../../../text/source.ts";
import { instrumentName } from "./orchestra.ts";

/** NaN stands for a value that only a run would tell, such as a random one. */
export type Field = number | string;

/** A field as it stands in the expanded score. */
export interface Token extends Span {
  readonly text: string;
}

export interface Statement extends Span {
  readonly letter: string;
  readonly tokens: Token[];
}

export interface ScoreEvent {
  readonly statement: Statement;
  /** In seconds from the start of the piece. */
  start: number;
  /** From p1 on. p2 and p3 are in seconds, p2 from the start of its section. */
  readonly fields: Field[];
}

/** A formula in brackets that holds no further ones three deep, a string, a line's end, or a plain word. */
const TOKEN = /\[(?:[^[\]\n]|\[(?:[^[\]\n]|\[(?:[^[\]\n]|\[[^[\]\n]*\])*\])*\])*\]|"[^"\n]*"|\n|[^\s"[]+|\S/g;
const IS_FIELD = /^(?:[^a-zA-Z]|[np]p\d|z$)/;

/** A statement starts with a letter at the start of a line, and may run on over the next lines. */
function* statementsOf(code: string): Iterable<Statement> {
  let current: (Statement & { to: number }) | null = null;
  let isLineStart = true;
  for (const { 0: word, index } of code.matchAll(TOKEN)) {
    let [text, from] = [word, index];
    if (isLineStart && text !== "\n" && !IS_FIELD.test(text)) {
      if (current) yield current;
      current = { letter: text[0] ?? "", tokens: [], from, to: from + 1 };
      [text, from] = [text.slice(1), from + 1];
    }
    isLineStart = text === "\n";
    if (!current || !text || isLineStart) continue;
    current.to = from + text.length;
    current.tokens.push({ text, from, to: current.to });
  }
  if (current) yield current;
}

const FOREVER = 8e11;
const REFERENCE = /^([np])p(\d+)$/;
const RAMP = /^[<>()~]$/;

/** A note while its fields may still refer to other notes. */
interface Pending {
  readonly statement: Statement;
  readonly instrument: string;
  /** Each is a value, or the token that says how to find it. */
  readonly fields: (Field | Token)[];
  /** Whether its start was `+`, which is carried as such. */
  readonly follows: boolean;
}

const numberIn = (field: Field | Token | undefined): number => (typeof field === "number" ? field : NaN);

/** Seconds for a beat, by the fields of a `t` statement. A beat's length changes evenly between its points. */
function clockOf(tempo: readonly number[]): (beat: number) => number {
  return (beat) => {
    let [seconds, at, length] = [0, 0, 60 / (tempo[1] ?? 60)];
    for (let index = 2; index + 1 < tempo.length; index += 2) {
      const [next, nextLength] = [tempo[index] ?? 0, 60 / (tempo[index + 1] ?? 60)];
      const beats = Math.min(beat, next) - at;
      const reached = next > at ? length + ((nextLength - length) * beats) / (next - at) : nextLength;
      seconds += (beats * (length + reached)) / 2;
      if (beat < next) return seconds;
      [at, length] = [next, nextLength];
    }
    return seconds + (beat - at) * length;
  };
}

const MAX_REFERENCES = 100;

/** Works out the ramps and the `np` and `pp` of the sorted notes that have the same p1. */
function resolve(notes: readonly Pending[]): void {
  const isRamp = (field: Field | Token | undefined) => typeof field === "object" && RAMP.test(field.text);
  notes.forEach(({ fields }, first) =>
    fields.forEach((field, column) => {
      if (!isRamp(field)) return;
      let beyond = first;
      while (isRamp(notes[beyond]?.fields[column])) beyond++;
      const ends = [notes[first - 1], notes[beyond]];
      const [from = 0, to = 0] = ends.map((each) => numberIn(each?.fields[column]));
      const [start = 0, end = 0] = ends.map((each) => numberIn(each?.fields[1]));
      for (const note of notes.slice(first, beyond)) {
        const [share, { text }] = [
          (numberIn(note.fields[1]) - start) / (end - start),
          note.fields[column] as Token,
        ];
        const value = "<>".includes(text) ? from + (to - from) * share : from * (to / from) ** share;
        note.fields[column] = !(end > start) ? 0 : text === "~" ? NaN : value;
      }
    }),
  );
  const follow = (index: number, column: number, depth: number): Field => {
    const field = notes[index]?.fields[column] ?? 0;
    if (typeof field !== "object") return field;
    const [, direction, number] = REFERENCE.exec(field.text) ?? [];
    return depth > MAX_REFERENCES
      ? NaN
      : follow(index + (direction === "n" ? 1 : -1), Number(number) - 1, depth + 1);
  };
  notes.forEach(({ fields }, index) =>
    fields.forEach((_, column) => (fields[column] = follow(index, column, 0))),
  );
}

/** Carried fields and repeated sections count towards this, so that a short score cannot ask for endless work. */
const MAX_FIELDS = 5_000_000;

class ScoreReader {
  readonly events: ScoreEvent[] = [];
  private readonly formula: (token: Token) => number;
  private sectionStart = 0;
  private section: Pending[] = [];
  private latest = new Map<string, Pending>();
  private tempo: number[] = [];
  private base = 0;
  private stretch = 1;
  private carries = true;
  allowance = MAX_FIELDS;

  constructor(formula: (token: Token) => number) {
    this.formula = formula;
  }

  take(statement: Statement): void {
    const numbers = () => statement.tokens.map((token) => numberIn(this.valueOf(token)));
    const { letter } = statement;
    this.allowance -= 1 + statement.tokens.length;
    if (letter === "i") this.note(statement);
    else if (letter === "f") {
      const fields = statement.tokens.map((token) => this.valueOf(token));
      fields[1] = this.base + this.stretch * numberIn(fields[1]);
      this.section.push({ statement, instrument: "", fields, follows: false });
    } else if (letter === "t") this.tempo = numbers();
    else if (letter === "b" || letter === "B")
      this.base = (letter === "B" ? this.base : 0) + (numbers()[0] ?? 0);
    else if (letter === "v") this.stretch = numbers()[0] ?? 1;
    else if (letter === "C") this.carries = numbers()[0] !== 0;
    else if (letter === "s") this.endSection(numbers()[0]);
  }

  endSection(leastBeats = 0): void {
    const clock = this.tempo.length ? clockOf(this.tempo) : null;
    let length = (clock?.(leastBeats) ?? leastBeats) || 0;
    for (const { fields, statement } of this.section) {
      const [beat, beats] = [numberIn(fields[1]) || 0, statement.letter === "i" ? numberIn(fields[2]) : NaN];
      const start = (fields[1] = clock?.(beat) ?? beat);
      if (clock && beats) fields[2] = Math.sign(beats) * (clock(beat + Math.abs(beats)) - start);
      length = Math.max(length, start + (beats > 0 ? numberIn(fields[2]) : 0));
      this.allowance -= this.tempo.length;
      if (this.allowance < 0) break;
    }
    const order = ({ fields }: Pending, { fields: others }: Pending, column: number) =>
      numberIn(fields[column]) - numberIn(others[column]);
    const isNote = ({ statement }: Pending) => Number(statement.letter === "i");
    this.section.sort(
      (a, b) =>
        order(a, b, 1) || isNote(a) - isNote(b) || (isNote(a) && (order(a, b, 0) || order(a, b, 2))) || 0,
    );
    const voices = new Map<Field | Token | undefined, Pending[]>();
    for (const each of this.section) {
      const key = isNote(each) ? each.fields[0] : undefined;
      if (!voices.get(key)?.push(each)) voices.set(key, [each]);
    }
    voices.forEach(resolve);
    for (const { statement, fields } of this.section) {
      this.events.push({
        statement,
        fields: fields as Field[],
        start: this.sectionStart + numberIn(fields[1]),
      });
    }
    this.sectionStart += length;
    [this.section, this.latest, this.tempo, this.base, this.stretch] = [
      [],
      new Map<string, Pending>(),
      [],
      0,
      1,
    ];
  }

  private valueOf(token: Token): Field | Token {
    const { text } = token;
    if (text[0] === '"') return text.slice(1, -1);
    if (text[0] === "[") return this.formula(token);
    const value = Number(text);
    if (!Number.isNaN(value)) return value;
    return text === "z" ? FOREVER : RAMP.test(text) || REFERENCE.test(text) ? token : parseFloat(text);
  }

  private note(statement: Statement): void {
    const stop = statement.tokens.findIndex(({ text }) => text === "!");
    const tokens = stop < 0 ? statement.tokens : statement.tokens.slice(0, stop);
    const [first, start] = tokens;
    const previous = this.section.at(-1);
    const p1 = !first || first.text === "." ? previous?.fields[0] : this.valueOf(first);
    if (p1 === undefined || typeof p1 === "object") return;
    const instrument = instrumentName(p1);
    const before = this.latest.get(instrument);
    const carried = before?.fields.slice(0, this.carries && stop < 0 ? undefined : 3) ?? [];
    const fields = [...carried];
    tokens.forEach((token, column) => {
      const own = token.text === "." ? null : this.valueOf(token);
      fields[column] =
        column === 2 && typeof own === "number" ? own * this.stretch : (own ?? before?.fields[column] ?? 0);
    });
    fields[0] = p1;
    const follows = start?.text === "+" || ((!start || start.text === ".") && Boolean(before?.follows));
    if (follows) fields[1] = before ? numberIn(before.fields[1]) + Math.abs(numberIn(before.fields[2])) : 0;
    else if (start?.text[0] === "^") {
      fields[1] = (numberIn(previous?.fields[1]) || 0) + this.stretch * Number(start.text.slice(1));
    } else if (start && start.text !== ".") fields[1] = this.base + this.stretch * numberIn(fields[1]);
    this.allowance -= carried.length;
    const note = { statement, instrument, fields, follows };
    this.latest.set(instrument, note);
    this.section.push(note);
  }
}

/** The `i` and `f` statements in the order of their performance. `formula` works out what stands in brackets. */
export function readScore(code: string, formula: (token: Token) => number): ScoreEvent[] {
  const reader = new ScoreReader(formula);
  const marked = new Map<string, Statement[]>();
  let [recording, isSkipping] = [null as Statement[] | null, false];
  for (const statement of statementsOf(code)) {
    const { letter, tokens } = statement;
    if (letter === "e" || reader.allowance < 0) break;
    isSkipping = letter === "x" || (isSkipping && !"sm".includes(letter));
    if (isSkipping) continue;
    if (letter === "m") marked.set(tokens[0]?.text ?? "", (recording = []));
    else if (letter === "n") for (const each of marked.get(tokens[0]?.text ?? "") ?? []) reader.take(each);
    else {
      reader.take(statement);
      recording?.push(statement);
      if (letter === "s") recording = null;
    }
  }
  reader.endSection();
  return reader.events;
}
