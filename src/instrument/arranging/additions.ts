/** The lines that the player adds to the user's orchestra. */
import type { Invocation } from "../../formats/languages/csound/parsing/expressions.ts";
import type { Section } from "../../formats/languages/csound/parsing/sections.ts";
import type { Step } from "../../formats/languages/csound/parsing/steps.ts";
import { type Arrangement, CHANNELS, COUNTER } from "../arrangement.ts";
import { instrumentNumber } from "./stand-ins.ts";

export interface Addition {
  /** It follows the line that holds this offset of the file. */
  readonly after: number;
  readonly lines: readonly string[];
}

/** A negative p3 would hold the note too, but would spoil every time that is worked out from p3. */
export const HOLDING = [
  `if (chnget:i("${CHANNELS.hold}") == 1) then`,
  "ihold",
  `chnset 0, "${CHANNELS.hold}"`,
  "endif",
];

/** `vco2init`'s bit for the tables of each of `vco2`'s modes, by half the mode. */
const VCO2_WAVES = [1, 1, 2, 4, 2, 8, 16];

/** `vco2` makes its tables on its first note, which takes longer than the note. Here each note is a first one. */
function vco2Tables(invocations: readonly Invocation[]): string[] {
  let waves = 0;
  for (const { name, items } of invocations) {
    const mode = items[2] ?? { kind: "number", value: 0 };
    if (name === "vco2" && mode.kind === "number") waves |= VCO2_WAVES[(mode.value & 14) / 2] ?? 0;
  }
  return waves ? [`giStickpointTables vco2init ${waves}`] : [];
}

/** Gives a variable its tried value wherever the code has just set it. */
export function overrides(steps: readonly Step[], values: ReadonlyMap<string, number>): Addition[] {
  return steps.flatMap((step) => {
    const names =
      "outputs" in step ? step.outputs.filter(({ isArray }) => !isArray).map(({ name }) => name) : [];
    const lines = names.flatMap((name) => (values.has(name) ? [`${name} = ${values.get(name)}`] : []));
    return lines.length > 0 && step.from >= 0 ? [{ after: step.to, lines }] : [];
  });
}

/** `vco2`'s tables are made ahead for those of `invocations` that need them. */
export function closingLines(
  instrument: string,
  takesMidi: boolean,
  invocations: readonly Invocation[],
): string[] {
  const number = instrumentNumber(instrument);
  return [
    `chnset ${number}, "${CHANNELS.number}"`,
    ...(takesMidi ? [`massign 1, ${number}`] : []),
    ...vco2Tables(invocations),
    `instr ${COUNTER}`,
    `kNotes active k(${number})`,
    "kAll active k(0)",
    `chnset kNotes, "${CHANNELS.notes}"`,
    // Csound counts the header as a note, and this instrument too.
    `chnset kAll - kNotes - 2, "${CHANNELS.others}"`,
    "endin",
  ];
}

/** An added line is blamed on the line of the file before it. */
export function withAdditions(
  { text, from, to }: Section,
  additions: readonly Addition[],
): Pick<Arrangement, "orchestra" | "lines"> {
  const waiting = additions.toSorted((a, b) => a.after - b.after).reverse();
  const [written, lines] = [[] as string[], [] as number[]];
  let [number, end] = [text.slice(0, from).split("\n").length, from];
  const addUpTo = (offset: number) => {
    while (waiting.length > 0 && waiting.at(-1)!.after < offset) written.push(...waiting.pop()!.lines);
  };
  for (const line of text.slice(from, to).split("\n")) {
    addUpTo(end);
    written.push(line);
    addUpTo((end += line.length + 1));
    while (lines.length < written.length) lines.push(number);
    number++;
  }
  return { orchestra: `${written.join("\n")}\n`, lines };
}
