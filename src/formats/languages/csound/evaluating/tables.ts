/** What the function tables of a piece hold, as far as their statements tell. */
import { valueAt } from "../../../../envelope/curve.ts";
import { Budget } from "../../../program/budget.ts";
import { NOWHERE, type Term } from "../../../program/term.ts";
import { Draft } from "../../../reading/draft.ts";
import { Gaps } from "../../../reading/gaps.ts";
import { LimitError, type Source, TextError } from "../../../text/source.ts";
import { isSegmentGenerator, lengthOf, readTable } from "../forms/tables.ts";
import type { Invocation } from "../parsing/expressions.ts";

type Contents = (location: number) => number;

export interface Table {
  readonly size: Term;
  readonly generator: Term;
  readonly values: readonly Term[];
  /** What has been written into it since; null once something unknown has. */
  written: Map<number, Term> | null;
  contents?: Contents | null;
  /** The statement that made it, where that is listed among the envelopes. */
  readonly statement: Invocation | null;
}

const TURN = 2 * Math.PI;
const PEAK_SAMPLES = 512;
const MAX_PARTIALS = 64;

/** GEN 9, 10 and 19: sums of sines, each with its number, strength, phase and offset. */
function partials(generator: number, values: readonly number[], length: number): Contents {
  const width = generator === 10 ? 1 : generator === 9 ? 3 : 4;
  const rows = Array.from({ length: Math.floor(values.length / width) }, (_, row) =>
    width === 1 ? [row + 1, values[row]] : values.slice(row * width, (row + 1) * width),
  );
  return (location) =>
    rows.reduce(
      (sum, [number = 0, strength = 0, degrees = 0, offset = 0]) =>
        sum + offset + strength * Math.sin(TURN * ((number * location) / length + degrees / 360)),
      0,
    );
}

const FIRST_FREE_NUMBER = 101;

export class Tables {
  private readonly source: Source;
  private readonly byNumber = new Map<number, Table>();
  /** The statements of the tables that give an `envlpx` its rise, and of those that anything else may read. */
  private readonly rises = new Set<Invocation | null>();
  private readonly others = new Set<Invocation | null>();
  private free = FIRST_FREE_NUMBER;

  constructor(source: Source) {
    this.source = source;
  }

  /** Returns its number, which for 0 is the next free one. */
  define(
    number: number,
    size: Term,
    generator: Term,
    values: readonly Term[],
    statement: Invocation | null,
  ): number {
    while (this.byNumber.has(this.free)) this.free++;
    this.byNumber.set(number || this.free, { size, generator, values, written: new Map(), statement });
    return number || this.free;
  }

  get(number: number): Table | undefined {
    return this.byNumber.get(number);
  }

  noteUse(number: number, isRise: boolean): void {
    const table = this.byNumber.get(number);
    if (table) (isRise ? this.rises : this.others).add(table.statement);
  }

  /** Such a table is part of another envelope, and no envelope of its own. */
  isOnlyRise(statement: Invocation): boolean {
    return this.rises.has(statement) && !this.others.has(statement);
  }

  /** Its number of locations; NaN if that is not known. */
  lengthOf({ size, generator, values }: Table): number {
    return size.value === 0 ? (Math.abs(generator.value) === 2 ? values.length : NaN) : lengthOf(size.value);
  }

  /** NaN if it is not known. The guard point at the end repeats the first location, unless the size asks for one. */
  valueAt(table: Table, location: number): number {
    if (!table.written) return NaN;
    const length = this.lengthOf(table);
    const wraps = location >= length && table.size.value === length && Number.isInteger(Math.log2(length));
    const at = wraps ? 0 : location;
    if (table.contents === undefined) table.contents = this.contentsOf(table);
    return table.written.get(at)?.value ?? table.contents?.(at) ?? NaN;
  }

  /** For a loop that was given up: it may have gone on writing. */
  forgetWritten(): void {
    for (const table of this.byNumber.values()) if (table.written?.size) table.written = null;
  }

  private contentsOf(table: Table): Contents | null {
    const [generator, length] = [Math.abs(table.generator.value), this.lengthOf(table)];
    const values = table.values.map(({ value }) => value);
    if (isSegmentGenerator(generator)) return this.segments(table);
    const isSum = [9, 10, 19].includes(generator) && values.length <= 4 * MAX_PARTIALS;
    if (generator !== 2 && !isSum) return null;
    const raw: Contents = isSum
      ? partials(generator, values, length)
      : (location) => values[Math.floor(location)] ?? 0;
    if (table.generator.value < 0) return raw;
    const held = isSum
      ? Array.from({ length: PEAK_SAMPLES + 1 }, (_, at) => raw((at * length) / PEAK_SAMPLES))
      : values.slice(0, length);
    const peak = held.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return (location) => (peak === 0 ? 0 : raw(location) / peak);
  }

  private segments({ size, generator, values }: Table): Contents | null {
    const { source } = this;
    const draft = new Draft(source, new Budget(source), new Gaps(source, {}, null));
    try {
      readTable(draft, { operands: [size, generator, ...values], places: [], whole: NOWHERE });
      const envelope = draft.finish(NOWHERE);
      return draft.missing.size ? null : (location) => valueAt(envelope, location);
    } catch (error) {
      if (error instanceof TextError && !(error instanceof LimitError)) return null;
      throw error;
    }
  }
}
