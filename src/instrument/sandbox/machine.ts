/** One instance of Csound's WebAssembly. All of its state is in its memory, so it can be copied into another. */
import { Exit, System } from "./system.ts";

const PAGE = 65_536;
/** What the module asks for. */
const FIRST_PAGES = 32;
export const MOST_MEGABYTES = 256;
/** Enough of what Csound printed to hold its last error. */
const LOG_LENGTH = 16_000;

type Pointer = number;

/** The part of Csound's C interface that is used. */
export interface Api {
  _start(): void;
  __wasi_js_csoundSetMessageStringCallback(): void;
  allocStringMem(size: number): Pointer;
  freeStringMem(text: Pointer): void;
  csoundCreateWasi(): Pointer;
  csoundSetMidiCallbacks(csound: Pointer): void;
  csoundSetOption(csound: Pointer, option: Pointer): number;
  csoundCompileOrc(csound: Pointer, orchestra: Pointer, later: 0): number;
  csoundStart(csound: Pointer): number;
  csoundRewindScore(csound: Pointer): void;
  csoundPerformKsmps(csound: Pointer): number;
  csoundEventString(csound: Pointer, statements: Pointer, later: 0): void;
  pushMidiMessage(csound: Pointer, status: number, first: number, second: number): void;
  csoundSetControlChannel(csound: Pointer, name: Pointer, value: number): void;
  csoundSetStringChannel(csound: Pointer, name: Pointer, value: Pointer): void;
  csoundGetChannelPtr(csound: Pointer, result: Pointer, name: Pointer, type: number): number;
  csoundGetSr(csound: Pointer): number;
  csoundGetKsmps(csound: Pointer): number;
  csoundGetChannels(csound: Pointer, isInput: 0): number;
  csoundGet0dBFS(csound: Pointer): number;
  csoundGetSpout(csound: Pointer): Pointer;
}

export class Machine {
  readonly api: Api;
  readonly system: System;
  /** The end of what Csound has printed. */
  log = "";
  /** Whether that has an error that cost a note. Csound itself plays on after one. */
  hasLostNote = false;
  private readonly memory = new WebAssembly.Memory({
    initial: FIRST_PAGES,
    maximum: (MOST_MEGABYTES * 2 ** 20) / PAGE,
  });
  private view = new Float64Array();

  constructor(module: WebAssembly.Module) {
    this.system = new System(this.memory);
    const env = {
      memory: this.memory,
      csoundLoadModules: () => 0,
      csoundWasiJsMessageCallback: (_csound: Pointer, _style: number, length: number, text: Pointer) =>
        this.print(this.system.text(text, length)),
      // This build has no longjmp. Where Csound would take one, it asks its host to throw.
      printDebugCallback: (text: Pointer, length: number) => {
        if (this.system.text(text, length).startsWith("CSOUND_WASI_LONGJMP")) throw new Exit();
      },
    };
    const imports = { env, wasi_snapshot_preview1: this.system.calls() };
    this.api = new WebAssembly.Instance(module, imports).exports as unknown as Api;
  }

  /** In bytes. */
  get size(): number {
    return this.memory.buffer.byteLength;
  }

  /** The memory, as Csound's numbers. A view is emptied when the memory grows. */
  get numbers(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.memory.buffer);
    return this.view;
  }

  /** Takes on the state of `other`, which must be no smaller: memory beyond that would be lost to `malloc`. */
  copy(other: Machine): void {
    if (other.size > this.size) this.memory.grow((other.size - this.size) / PAGE);
    new Uint8Array(this.memory.buffer).set(new Uint8Array(other.memory.buffer));
    this.system.copy(other.system);
    this.log = other.log;
    this.hasLostNote = other.hasLostNote;
  }

  pointerAt(address: Pointer): Pointer {
    return new DataView(this.memory.buffer).getUint32(address, true);
  }

  /** Calls `use` with `text` as a C string. */
  withText<Result>(text: string, use: (pointer: Pointer) => Result): Result {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const pointer = this.api.allocStringMem(bytes.length);
    new Uint8Array(this.memory.buffer).set(bytes, pointer);
    const result = use(pointer);
    this.api.freeStringMem(pointer);
    return result;
  }

  private print(text: string): void {
    if (/(INIT|PERF) ERROR in/.test(text)) this.hasLostNote = true;
    // What follows an error must not push it out.
    if (this.log.length > 2 * LOG_LENGTH && this.hasLostNote) return;
    if (this.log.length > LOG_LENGTH && !this.hasLostNote) this.log = this.log.slice(-LOG_LENGTH / 2);
    this.log += text;
  }
}
