/** Which instrument an envelope is heard in. */
import { Refusal } from "../../envelope/envelope.ts";
import type { ReadEntry } from "../../formats/entry.ts";
import type { Block, Orchestra } from "../../formats/languages/csound/parsing/orchestra.ts";
import type { Span } from "../../formats/text/source.ts";
import { expressionsIn, invocationsIn, namesIn, outputsOf, stepsOf, withOpcodes } from "./code.ts";
import type { TimedNote } from "./score.ts";
import { meet, type Signals } from "./signals.ts";

/** An entry, or while the code is half typed, just the place where it was. */
export type Target = Span & Partial<Pick<ReadEntry, "instrument" | "name" | "note" | "assumed">>;

export function holderOf(target: Target, orchestra: Orchestra, notes: readonly TimedNote[]): Block {
  const { instruments, header, opcodes } = orchestra;
  const holds = ({ from, to }: Span) => from <= target.from && target.from < to;
  const named = instruments.find(({ names }) => names.includes(target.instrument ?? ""));
  const own = named ?? instruments.find(holds);
  if (own) return own;

  // It is in an opcode or is a table, so an instrument that uses that will do.
  const opcode = [...opcodes.values()].find(holds);
  const variables = header.flatMap(({ steps }) => steps.filter(holds).flatMap(outputsOf));
  const table = Number(/\d+$/.exec(target.name ?? "")?.[0]);
  const usesIt = (block: Block) => {
    if (opcode) return withOpcodes(block, orchestra).includes(opcode);
    if (namesIn(stepsOf(block, orchestra).flatMap(expressionsIn)).some((name) => variables.includes(name)))
      return true;
    const lookUps = invocationsIn(stepsOf(block, orchestra)).filter(({ name }) =>
      /osc|tab|envlpx|grain|fof/.test(name),
    );
    return lookUps.some(({ items }) =>
      items.slice(1).some((item) => item.kind === "number" && item.value === table),
    );
  };
  const firstPlayed = (blocks: readonly Block[]) => {
    const note = notes.find(({ instrument }) => blocks.some(({ names }) => names.includes(instrument)));
    return blocks.find(({ names }) => !note || names.includes(note.instrument));
  };
  const found = firstPlayed(instruments.filter(usesIt)) ?? firstPlayed(instruments);
  if (found?.names[0] === undefined) throw new Refusal("The source has no instrument to play");
  return found;
}

/** An effect that the score plays, but only on voices that are left to a keyboard, is heard by playing one of those. */
export function feederOf(
  effect: Block,
  { instruments }: Orchestra,
  notes: readonly TimedNote[],
  signals: ReadonlyMap<string, Signals>,
): Block | undefined {
  const signalsOf = ({ names }: Block) => signals.get(names[0] ?? "");
  const isPlayed = ({ names }: Block) => notes.some(({ instrument }) => names.includes(instrument));
  const inputs = signalsOf(effect)?.reads.filter(({ isAudio }) => isAudio) ?? [];
  const feeders = instruments.filter(
    (each) => each !== effect && meet(inputs, signalsOf(each)?.writes ?? []),
  );
  return isPlayed(effect) && !feeders.some(isPlayed) ? feeders[0] : undefined;
}
