/** A piece's instruments, tables, notes and widgets as plain data, for playing one instrument by itself. */
import type { Expression } from "../../program/syntax.ts";
import type { Files } from "../../reader.ts";
import { Source, type Span } from "../../text/source.ts";
import { type Block, type Orchestra } from "./parsing/orchestra.ts";
import { Performance, type PlayedNote } from "./evaluating/performance.ts";
import { parsePiece } from "./parsing/piece.ts";
import type { Field } from "./parsing/score.ts";

export interface InstrumentOutline {
  /** `instr 1, 2` has two. */
  readonly names: readonly string[];
  /** Its offsets are -1 if it is in an included file. */
  readonly span: Span;
  /** With macros expanded and comments blanked. */
  readonly code: string;
  /** The opcodes that it calls, and the global variables that it reads and writes, through user-defined opcodes too. */
  readonly opcodes: ReadonlySet<string>;
  readonly reads: ReadonlySet<string>;
  readonly writes: ReadonlySet<string>;
}

export interface Outline {
  readonly orchestra: Span;
  /** The .sco beside an .orc has no span. */
  readonly score: { readonly text: string; readonly span: Span | null } | null;
  readonly includes: readonly string[];
  readonly instruments: readonly InstrumentOutline[];
  /** The score's `f` statements. Their fields run from p1, and one that cannot be known is NaN. */
  readonly tables: readonly { readonly start: number; readonly fields: readonly Field[] }[];
  /** In the order of their starts. A held note has a negative duration. */
  readonly notes: readonly (PlayedNote & { readonly duration: number })[];
  readonly widgets: readonly { readonly channel: string; readonly value: number }[];
}

function outlineOf(instrument: Block, { opcodes: definitions }: Orchestra): InstrumentOutline {
  const [opcodes, reads, writes] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const blocks = new Set([instrument]);
  const visit = (each?: Expression | null): void => {
    if (each?.kind === "name" && each.name[0] === "g") reads.add(each.name);
    if (each?.kind === "branch") [each.test, each.then, each.otherwise].forEach(visit);
    if (each && "items" in each) each.items.forEach(visit);
    if (each?.kind !== "call" || !("word" in each)) return;
    opcodes.add(each.name);
    const definition = definitions.get(each.name);
    if (definition) blocks.add(definition);
  };
  for (const { steps } of blocks) {
    for (const step of steps) {
      if (step.kind === "jump") visit(step.test);
      else for (const { name } of step.outputs) if (name[0] === "g") writes.add(name);
      if (step.kind === "assignment") step.values.forEach(visit);
      if (step.kind === "operation") visit(step.invocation);
    }
  }
  const { names, code, from, to } = instrument;
  return { names, span: { from, to }, code, opcodes, reads, writes };
}

/** A syntax error is passed over. Only a text that breaks a limit throws. */
export function outlineCsound(text: string, files?: Files): Outline {
  const source = new Source(text);
  const piece = parsePiece(source, files);
  const { sections, orchestra, score, includes, widgets } = piece;
  const { from = 0, to = 0, text: holder = "", isHere } = score?.section ?? {};
  return {
    orchestra: { from: sections.orchestra.from, to: sections.orchestra.to },
    score: score && { text: holder.slice(from, to), span: isHere ? { from, to } : null },
    includes: [...includes.keys()],
    instruments: orchestra.instruments.map((block) => outlineOf(block, orchestra)),
    tables: (score?.events ?? [])
      .filter(({ statement }) => statement.letter === "f")
      .map(({ start, fields }) => ({ start, fields })),
    notes: new Performance(source, piece, {}).notes.map((note) => ({
      ...note,
      duration: Number(note.fields[2] ?? 0),
    })),
    widgets: [...widgets.values()].map(({ channel, value }) => ({ channel, value })),
  };
}
