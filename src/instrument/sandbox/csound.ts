/** A Csound that is performing an arrangement's orchestra. Whatever goes wrong in it is thrown as a `FaultError`. */
import type { Frames, Hertz } from "../../synth/patch.ts";
import { type Arrangement, CHANNELS, COUNTER, type Field } from "../arrangement.ts";
import { FaultError, runaway } from "../fault.ts";
import { diagnose } from "./diagnosis.ts";
import type { Machine } from "./machine.ts";
import type { Machines } from "./machines.ts";
import { Exit } from "./system.ts";

/** No sound file, no graphs, no reports of levels. The file's own `<CsOptions>` never get here. */
const OPTIONS = ["-n", "-d", "-m0"];
/** A control channel, to be read and written. */
const CONTROL_CHANNEL = 1 | 16 | 32;

export interface Format {
  readonly sampleRate: Hertz;
  readonly channelCount: number;
  /** ksmps. */
  readonly cycle: Frames;
  /** 0dbfs. */
  readonly fullScale: number;
}

/** What all copies share. Places are indices into `Machine.numbers`. */
interface Layout {
  readonly format: Format;
  readonly output: number;
  readonly channels: Readonly<Record<keyof typeof CHANNELS, number>>;
}

const asScore = (field: Field) => (typeof field === "number" ? field : `"${field.replace(/[\n"]/g, " ")}"`);

export const statement = (letter: "i" | "f", fields: readonly Field[]): string =>
  `${letter} ${fields.map(asScore).join(" ")}\n`;

export class Csound {
  readonly arrangement: Arrangement;
  private readonly machines: Machines;
  private readonly machine: Machine;
  private layout!: Layout;
  private isSpent = false;

  /** Compiles the orchestra and makes the tables. Without `sampleRate`, it runs at the orchestra's own. */
  static prepare(machines: Machines, arrangement: Arrangement, sampleRate?: Hertz): Csound {
    const csound = new Csound(machines, machines.copy(), arrangement);
    csound.guard("code", () => {
      csound.configure(sampleRate);
      csound.compile(arrangement.orchestra);
    });
    csound.guard("note", () => csound.start());
    return csound;
  }

  private constructor(machines: Machines, machine: Machine, arrangement: Arrangement) {
    this.machines = machines;
    this.machine = machine;
    this.arrangement = arrangement;
  }

  get format(): Format {
    return this.layout.format;
  }

  /** Its memory, in bytes. */
  get size(): number {
    return this.machine.size;
  }

  /** The last cycle's samples, with the channels interleaved, are in `numbers` from `outputAt`. */
  get numbers(): Float64Array {
    return this.machine.numbers;
  }

  get outputAt(): number {
    return this.layout.output;
  }

  /** Another Csound, which goes on from this very state. */
  fork(arrangement = this.arrangement): Csound {
    const fork = new Csound(this.machines, this.machines.copy(this.machine), arrangement);
    fork.layout = this.layout;
    return fork;
  }

  /** A fork that plays `arrangement`, since `code` has replaced the instrument in which that differs. */
  revise(arrangement: Arrangement, code: string): Csound {
    const fork = this.fork(arrangement);
    fork.guard("code", () => fork.compile(code));
    return fork;
  }

  close(): void {
    if (!this.isSpent) this.machines.putBack(this.machine);
    this.isSpent = true;
  }

  read(channel: keyof typeof CHANNELS): number {
    return this.numbers[this.layout.channels[channel]]!;
  }

  write(channel: keyof typeof CHANNELS, value: number): void {
    this.numbers[this.layout.channels[channel]] = value;
  }

  send(statements: string): void {
    const { machine, machines } = this;
    this.guard("note", () =>
      machine.withText(statements, (text) => machine.api.csoundEventString(machines.csound, text, 0)),
    );
  }

  sendMidi(status: number, first: number, second: number): void {
    this.machine.api.pushMidiMessage(this.machines.csound, status, first, second);
  }

  /** Performs one control cycle. False if the orchestra has ended the performance, as with `exitnow`. */
  perform(): boolean {
    let status: number;
    try {
      status = this.machine.api.csoundPerformKsmps(this.machines.csound);
    } catch (error) {
      throw this.crashed("note", error);
    }
    if (this.machine.hasLostNote) throw this.failure("note");
    return status === 0;
  }

  private configure(sampleRate: Hertz | undefined): void {
    const { machine, arrangement } = this;
    const { api } = machine;
    const { csound } = this.machines;
    const options = [...OPTIONS];
    if (sampleRate) options.push(`--sample-rate=${sampleRate}`);
    if (arrangement.takesMidi) {
      options.push("-M0");
      api.csoundSetMidiCallbacks(csound);
    }
    machine.system.provide(arrangement.files);
    for (const option of options) machine.withText(option, (text) => api.csoundSetOption(csound, text));
    this.setChannels();
  }

  private compile(code: string): void {
    const { machine, machines } = this;
    machine.log = "";
    const status = machine.withText(code, (text) => machine.api.csoundCompileOrc(machines.csound, text, 0));
    if (status !== 0) throw this.failure("code");
  }

  private start(): void {
    const { machine } = this;
    const { api } = machine;
    const { csound } = this.machines;
    if (api.csoundStart(csound) !== 0 || machine.hasLostNote) throw this.failure("note");
    // Again, because declaring a channel resets it.
    this.setChannels();
    this.layout = {
      format: {
        sampleRate: api.csoundGetSr(csound),
        channelCount: api.csoundGetChannels(csound, 0),
        cycle: api.csoundGetKsmps(csound),
        fullScale: api.csoundGet0dBFS(csound),
      },
      output: api.csoundGetSpout(csound) / Float64Array.BYTES_PER_ELEMENT,
      channels: {
        hold: this.placeOf(CHANNELS.hold),
        number: this.placeOf(CHANNELS.number),
        notes: this.placeOf(CHANNELS.notes),
        others: this.placeOf(CHANNELS.others),
      },
    };
    // Rewinding drops the notes that the orchestra's header has scheduled. They are the rest of the piece.
    api.csoundRewindScore(csound);
    // A table that fails does no harm unless the note uses it.
    for (const table of this.arrangement.tables) this.send(statement("f", table));
    this.perform();
    api.csoundRewindScore(csound);
    this.send(statement("i", [COUNTER, 0, -1]));
    machine.log = "";
  }

  private setChannels(): void {
    const { machine } = this;
    const { csound } = this.machines;
    for (const [channel, value] of Object.entries(this.arrangement.channels)) {
      machine.withText(channel, (name) => {
        if (typeof value === "number") machine.api.csoundSetControlChannel(csound, name, value);
        else machine.withText(value, (text) => machine.api.csoundSetStringChannel(csound, name, text));
      });
    }
  }

  private placeOf(channel: string): number {
    const { machine } = this;
    return machine.withText(channel, (name) =>
      machine.withText("room for a pointer", (result) => {
        machine.api.csoundGetChannelPtr(this.machines.csound, result, name, CONTROL_CHANNEL);
        return machine.pointerAt(result) / Float64Array.BYTES_PER_ELEMENT;
      }),
    );
  }

  private guard(stage: "code" | "note", work: () => void): void {
    try {
      work();
    } catch (error) {
      throw error instanceof FaultError ? error : this.crashed(stage, error);
    }
  }

  private crashed(stage: "code" | "note", error: unknown): FaultError {
    this.isSpent = true;
    if (error instanceof Exit) return this.failure(stage);
    const cause = error instanceof Error ? error.message : String(error);
    return runaway(`Csound crashed on this instrument (${cause})`);
  }

  private failure(stage: "code" | "note"): FaultError {
    const fault = diagnose(
      stage,
      this.machine.log,
      [...this.machine.system.missing],
      this.arrangement.tables,
    );
    this.close();
    const line = fault.line === null ? null : (this.arrangement.lines[fault.line - 1] ?? null);
    return new FaultError({ ...fault, line });
  }
}
