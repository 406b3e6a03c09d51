/** Finds the cause of a failure in what Csound printed. */
import type { Arrangement } from "../arrangement.ts";
import type { Fault } from "../fault.ts";
import { MOST_MEGABYTES } from "./machine.ts";

const NOTE_ERROR = /(?:INIT|PERF) ERROR in [^\n]*?(?:line (\d+))?: *([^\n]+)/;
const UNKNOWN_OPCODE = /unable to find opcode with name: ([^\s,]+)/i;
const WRONG_ARGUMENTS = /unable to find opcode entry for '([^']+)'/i;
const LINE = /\bline:? *(\d+)/i;
const COMPLAINT = /^.*(?:error|undefined|cannot|invalid|illegal|inconsistent|unmatched|not found).*$/im;

const sentence = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

function complaintIn(log: string): string {
  const [, unknown] = UNKNOWN_OPCODE.exec(log) ?? [];
  const [, misused] = WRONG_ARGUMENTS.exec(log) ?? [];
  const [first = log.trim().split("\n").at(-1) ?? ""] = COMPLAINT.exec(log) ?? [];
  if (unknown && first.includes(unknown)) return `This Csound has no opcode ${unknown}`;
  if (misused && first.includes(misused))
    return `${misused} does not take these arguments or give these results`;
  const [, inExpression] = /opcode '([^']+)' for expression/i.exec(first) ?? [];
  if (inExpression) return `This Csound has no opcode ${inExpression} for these arguments`;
  const bare = first
    .replace(/,? *\bline:? *\d+.*/i, "")
    .replace(/ \(token ".*"\)/, "")
    .replace(/^syntax error, (?!unexpected)(\w+_\w+: )?/, "")
    .replace(/(?<=')syntax error.*/, "");
  return sentence(bare.trim()) || "Csound stopped without giving a cause";
}

const missingFile = (name: string) =>
  `The file ${name} is missing: Csound runs here without access to your files`;

/** The line is one of the orchestra as Csound was given it. `missing` are the files that it could not open. */
export function diagnose(
  stage: "code" | "note",
  printed: string,
  missing: readonly string[],
  tables: Arrangement["tables"],
): Fault {
  // eslint-disable-next-line no-control-regex -- a terminal's colours
  const log = printed.replace(/\x1b\[[\d;]*m/g, "");
  if (/memory allocate failure|not enough memory|out of memory/i.test(log)) {
    const message = `The instrument was stopped, because it asked for more than ${MOST_MEGABYTES} MB of memory`;
    return { kind: "runaway", message, line: null };
  }
  const [, noteLine, noteError] = NOTE_ERROR.exec(log) ?? [];
  const line = Number(noteError ? noteLine : LINE.exec(log)?.[1]) || null;
  // A table that the score failed to load shows up only as a table that is not there.
  const table = Number(/table\D*(\d+)/i.exec(noteError ?? "")?.[1]);
  const lacked = tables.filter(([number]) => number === table).flat();
  const file = missing.findLast((name) => log.includes(name) || lacked.includes(name));
  if (file !== undefined) return { kind: "missing", message: missingFile(file), line };
  if (!noteError) return { kind: stage, message: complaintIn(log), line };
  return { kind: "note", message: sentence(noteError.replace(/(\d)\.0{6}\b/g, "$1").trim()), line };
}
