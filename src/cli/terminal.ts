/** Arguments in, messages out. */
import { InvalidArgumentError } from "commander";
import { getSystemErrorMap } from "node:util";
import { Refusal } from "../envelope/envelope.ts";

/** `text` on one line, with nothing in it that a terminal would obey. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e]+/gu, " ");

/** Notices and errors go to standard error, so that results can be piped. */
export function notify(message: string): void {
  process.stderr.write(`stickpoint: ${printable(message)}\n`);
}

/** A refusal or a failure of the system, in words for the user. Undefined for a fault of the program itself. */
export function causeOf(error: unknown): string | undefined {
  if (error instanceof Refusal) return error.message;
  const { errno, path } = error as NodeJS.ErrnoException;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause && path ? `${path}: ${cause}` : cause;
}

export function finiteNumber(text: string): number {
  const value = text.trim() ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return value;
}

/** A parser for an option whose number must pass `test`. `rule` completes "It must be". */
export const numberThat =
  (rule: string, test: (value: number) => boolean) =>
  (text: string): number => {
    const value = finiteNumber(text);
    if (!test(value)) throw new InvalidArgumentError(`It must be ${rule}.`);
    return value;
  };
