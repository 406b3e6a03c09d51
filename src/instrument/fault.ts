/** Why an instrument does not play, in words for its author. */
import { Refusal } from "../envelope/envelope.ts";

export interface Fault {
  /**
   * `code`: it does not compile. `note`: it compiles, but Csound gives up on the note.
   * `missing`: it needs a file. `runaway`: it had to be stopped.
   */
  readonly kind: "code" | "note" | "missing" | "runaway";
  readonly message: string;
  /** Of the user's file, from 1. */
  readonly line: number | null;
}

export const describeFault = ({ message, line }: Fault): string =>
  line === null ? message : `Line ${line}: ${message}`;

export class FaultError extends Refusal {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(describeFault(fault));
    this.fault = fault;
  }
}

export const runaway = (message: string): FaultError =>
  new FaultError({ kind: "runaway", message, line: null });

export const blowUp = (sample: number, time: number): FaultError =>
  runaway(
    `The instrument was stopped ${time.toFixed(2)} s into the note, where its output ` +
      (Number.isNaN(sample) ? "is not a number (NaN)" : "blows up"),
  );
