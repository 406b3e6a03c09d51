/** Goes through a piece as Csound would start it: the header, and then its tables and notes in the order of time. */
import { Scope } from "../../../program/scope.ts";
import { constant, NOWHERE, unknown } from "../../../program/term.ts";
import { NIL } from "../../../program/value.ts";
import type { ScoreNote, Setting } from "../../../reader.ts";
import type { Source } from "../../../text/source.ts";
import { isSegmentGenerator } from "../forms/tables.ts";
import type { Invocation } from "../parsing/expressions.ts";
import { ENVELOPE_OPCODES } from "../parsing/opcode-names.ts";
import { type Block, instrumentName } from "../parsing/orchestra.ts";
import type { Piece, Score } from "../parsing/piece.ts";
import type { ScoreEvent, Statement } from "../parsing/score.ts";
import { Frame } from "./frame.ts";
import { type Pass, type Scheduled, World } from "./world.ts";

interface Instrument {
  readonly block: Block;
  readonly notes: ScoreNote[];
  passes: number;
  /** Whether it has an envelope that none of its notes has reached yet. */
  isIncomplete: boolean;
  /** The global variables that its latest pass changed; null if that touched nothing shared. */
  changed: ReadonlySet<string> | null;
}

export interface PlayedNote extends Scheduled {
  readonly instrument: string;
}

/** An instrument is worked out again for a later note only if that may matter, and at most this often. */
const MAX_PASSES = 40;

const ENVELOPE = new RegExp(`\\b(?:${ENVELOPE_OPCODES})\\b`);

const passFor = (
  instrument: string | null,
  notes: readonly ScoreNote[] = [],
  rank = 2,
  rankAside = 1,
): Pass => ({
  instrument,
  notes,
  note: notes.at(-1) ?? null,
  likely: [],
  rank,
  rankAside,
  lengths: [],
  notices: new Map(),
});

export class Performance {
  readonly world: World;
  readonly notes: PlayedNote[] = [];
  private readonly instruments = new Map<string, Instrument>();
  private readonly scoreNote: number | undefined;
  /** A repeated section has its statements again. */
  private readonly listed = new Map<Statement, Invocation>();

  constructor(source: Source, piece: Piece, { values, scoreNote }: Setting) {
    this.world = new World(source, piece, values ?? {});
    this.scoreNote = scoreNote;
    const all = this.numberInstruments(piece.orchestra.instruments);
    const scope = new Scope(this.world.globals);
    const header = passFor(null);
    for (const block of piece.orchestra.header) new Frame(this.world, block, header, null, scope).run();
    this.playEvents(piece.score);
    // What no note plays may yet be played by hand, or may not. Instruments that only read widgets go first.
    const hasEnvelope = ({ block }: Instrument) => Number(ENVELOPE.test(block.code));
    for (const instrument of all
      .filter(({ passes }) => !passes)
      .sort((a, b) => hasEnvelope(a) - hasEnvelope(b))) {
      if (instrument.passes) continue;
      const play = () => (this.pass(instrument, passFor(instrument.block.names[0] ?? null)), NIL);
      this.world.evaluator.choose(null, play, () => NIL, NOWHERE);
      this.playEvents(null);
    }
    for (const definition of piece.orchestra.opcodes.values()) {
      if (this.world.called.has(definition)) continue;
      this.world.called.add(definition);
      this.world.evaluator.aside(() =>
        new Frame(this.world, definition, passFor(definition.names[0] ?? null)).run(),
      );
    }
    this.world.wiring.finish();
  }

  /** Named instruments are numbered after the highest number. */
  private numberInstruments(blocks: readonly Block[]): Instrument[] {
    let highest = blocks
      .flatMap(({ names }) => names)
      .reduce((most, name) => Math.max(most, Number(name) || 0), 0);
    return blocks.map((block) => {
      const instrument = { block, notes: [], passes: 0, isIncomplete: false, changed: null };
      for (const name of block.names) {
        this.instruments.set(name, instrument);
        if (Number(name)) continue;
        this.world.numbers.set(name, ++highest);
        this.instruments.set(String(highest), instrument);
      }
      return instrument;
    });
  }

  private playEvents(score: Score | null): void {
    const { scheduled } = this.world;
    const playUntil = (isDue: (note: Scheduled) => boolean) => {
      for (let next; (next = scheduled[0]) && isDue(next);) this.play(scheduled.shift() ?? next);
    };
    if (score) {
      for (const event of score.events) {
        const { statement, start, fields } = event;
        playUntil((note) => note.start < start);
        if (statement.letter === "f") this.makeTable(score, event);
        else this.play({ start, fields, line: score.lineAt(statement.from), from: "score" });
      }
    }
    playUntil(() => true);
  }

  private play(note: Scheduled): void {
    const { start, fields, line } = note;
    const name = instrumentName(fields[0] ?? "");
    const instrument = this.instruments.get(name);
    if (!instrument) return;
    const { block, notes, passes, changed, isIncomplete } = instrument;
    const title = block.names.includes(name) ? name : (block.names[0] ?? name);
    notes.push({ number: notes.length + 1, line, start, duration: Number(fields[2] ?? 0), fields });
    this.notes.push({ ...note, instrument: title });
    const { world, scoreNote } = this;
    const mayMatter = changed !== null || (isIncomplete && scoreNote === undefined);
    const pass = {
      ...(notes.length === scoreNote ? passFor(title, notes, 3, 3) : passFor(title, notes)),
      likely: note.likely ?? [],
    };
    if (notes.length === scoreNote || notes.length === 1) this.pass(instrument, pass);
    else if (mayMatter && passes < MAX_PASSES && world.allowance > block.steps.length) {
      world.allowance -= block.steps.length;
      this.pass(instrument, pass);
    } else {
      for (const each of changed ?? []) world.evaluator.assign(each, unknown(), world.globals);
    }
  }

  private pass(instrument: Instrument, pass: Pass): void {
    const { world } = this;
    [world.changed, world.hasPassedOver] = [null, false];
    new Frame(world, instrument.block, pass).run();
    instrument.passes++;
    [instrument.changed, instrument.isIncomplete] = [world.changed, world.hasPassedOver];
  }

  private makeTable({ fields: reader, section }: Score, { statement, fields }: ScoreEvent): void {
    const { world, listed } = this;
    const [number, , size, generator, ...values] = fields.map((field) =>
      Number.isFinite(field) ? constant(Number(field)) : unknown(),
    );
    if (!number || !size || !generator || !(number.value > 0)) return;
    if (section.isHere && isSegmentGenerator(generator.value) && !listed.has(statement)) {
      const invocation = reader.statement(`f${number.value}`, statement);
      const operands = world.evaluator.all(invocation.items, world.globals);
      world.see({ invocation, operands, step: null, block: null, pass: passFor(null), duration: unknown() });
      listed.set(statement, invocation);
    }
    world.tables.define(number.value, size, generator, values, listed.get(statement) ?? null);
  }
}
