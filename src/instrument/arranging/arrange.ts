/** From a Csound file and one of its envelopes to what must be played for that envelope to be heard. */
import type { Block, Orchestra } from "../../formats/languages/csound/parsing/orchestra.ts";
import { parsePiece } from "../../formats/languages/csound/parsing/piece.ts";
import type { Setting } from "../../formats/reader.ts";
import { Source } from "../../formats/text/source.ts";
import type { Arrangement } from "../arrangement.ts";
import { closingLines, HOLDING, overrides, withAdditions } from "./additions.ts";
import { invocationsIn, stepsOf } from "./code.ts";
import { companionsOf } from "./companions.ts";
import { forThisCsound } from "./dialect.ts";
import { feederOf, holderOf, type Target } from "./holder.ts";
import { keyingOf } from "./keying.ts";
import { noteFor } from "./note.ts";
import { bodyOf } from "./body.ts";
import { includedFiles, notesIn, tablesAt } from "./score.ts";
import { type Signals, signalsOf } from "./signals.ts";
import { standInsFor } from "./stand-ins.ts";

const RELEASING = /^(?:(?:lin|exp|cos|tran)segr|linenr|envlpxr|mx?adsr|xtratim|release)$/;
const MIDI_NOTE = /^(?:cpsmidib?|pchmidib?|octmidib?|notnum|veloc|ampmidi|cpstmid|midinoteon\w+)$/;
/** In seconds. Keys that each sounded for longer than this could not be played on. */
const LONGEST_KEY = 60;

function signalsByName(orchestra: Orchestra): Map<string, Signals> {
  const pairs = orchestra.instruments.flatMap((block) => {
    const signals = signalsOf(stepsOf(block, orchestra));
    return block.names.map((name) => [name, signals] as const);
  });
  return new Map(pairs);
}

const allSteps = (blocks: Iterable<Block>) => [...new Set(blocks)].flatMap(({ steps }) => steps);

/** It runs nothing. Throws a `Refusal` if the text has no instrument. */
export function arrange(text: string, target: Target, setting: Setting = {}): Arrangement {
  const source = new Source(text);
  const piece = parsePiece(source, setting.files);
  const { orchestra, sections } = piece;
  const { header, instruments, opcodes } = orchestra;
  const notes = notesIn(source, piece, setting);
  const signals = signalsByName(orchestra);
  const holder = holderOf(target, orchestra, notes);
  const block = feederOf(holder, orchestra, notes, signals) ?? holder;
  const steps = stepsOf(block, orchestra);
  const invocations = invocationsIn(steps);
  const calls = (pattern: RegExp) => invocations.some(({ name }) => pattern.test(name));

  const played = notes.filter(({ instrument }) => block.names.includes(instrument));
  const chosen = played[(setting.scoreNote ?? target.note ?? 1) - 1] ?? played[0];
  const keying = keyingOf(steps, chosen?.fields ?? null, sections.options);
  const values = new Map(Object.entries(setting.values ?? {}));
  // An effect's p-fields are not those of the instrument that feeds it.
  const tried =
    block === holder ? { assumed: target.assumed, values } : { values: new Map<string, number>() };
  const note = noteFor({ block, orchestra, chosen, keying, ...tried });
  const { instrument, duration, fields } = note;
  const takesMidi = calls(MIDI_NOTE) && !(chosen && keying.pitch);
  // An instrument in another file cannot be given the lines that hold it.
  const canHold = block.from >= 0 && text.startsWith("instr", block.from);

  const everything = invocationsIn(allSteps([...header, ...instruments, ...opcodes.values()]));
  const tunesVco2 = everything.some(({ name }) => /^vco2(?:init|i?ft)$/.test(name));
  const { orchestra: code, lines } = withAdditions(sections.orchestra, [
    { after: -1, lines: standInsFor(everything.filter(({ name }) => !opcodes.has(name))) },
    ...(canHold ? [{ after: block.from, lines: HOLDING }] : []),
    ...overrides(allSteps([...header, holder]), values),
    {
      after: sections.orchestra.to,
      lines: closingLines(instrument, takesMidi, tunesVco2 ? [] : invocations),
    },
  ]);
  // Our instrument starts these by itself.
  const [first, last] = [block.from, block.to].map((offset) => source.lineAt(Math.max(0, offset)));
  const others = notes.filter(({ scheduledAt: line }) => line === null || line < first! || line > last!);

  const written = { orchestra: forThisCsound(code), lines };

  return {
    ...written,
    body: bodyOf(holder, instruments, source, written),
    files: includedFiles(piece, setting),
    tables: tablesAt(note.start, piece),
    channels: Object.fromEntries(
      [...piece.widgets].map(([name, { value }]) => [name, values.get(name) ?? value]),
    ),
    note: { instrument, duration, fields },
    companions: companionsOf(note, others, signals),
    ...keying,
    holds: takesMidi || duration < 0 || (canHold && (calls(RELEASING) || duration > LONGEST_KEY)),
    takesMidi,
  };
}
