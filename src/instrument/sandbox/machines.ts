import { Machine } from "./machine.ts";

/** Room for the tables and delay lines of a usual instrument, so that most machines stay one size. */
const HEAP = 5 * 2 ** 20;
const MOST_SPARES = 16;

/** Copies of running Csounds. A new machine takes several times as long as a copy, so used ones are kept. */
export class Machines {
  /** The address of Csound's own structure, which is the same in every copy. */
  readonly csound: number;
  private readonly module: WebAssembly.Module;
  private readonly blank: Machine;
  private spares: Machine[] = [];

  constructor(module: WebAssembly.Module) {
    this.module = module;
    this.blank = new Machine(module);
    const { api } = this.blank;
    api._start();
    api.__wasi_js_csoundSetMessageStringCallback();
    this.csound = api.csoundCreateWasi();
    api.freeStringMem(api.allocStringMem(HEAP));
  }

  /** A copy of `original`, or a Csound that has compiled nothing yet. */
  copy(original = this.blank): Machine {
    const index = this.spares.findLastIndex(({ size }) => size <= original.size);
    const machine = index < 0 ? new Machine(this.module) : this.spares.splice(index, 1)[0]!;
    machine.copy(original);
    return machine;
  }

  /** Not for one that has thrown: its stack pointer, which no copy reaches, is left wrong. */
  putBack(machine: Machine): void {
    if (machine.size > 4 * this.blank.size) return;
    this.spares = [...this.spares.slice(1 - MOST_SPARES), machine];
  }

  /** Makes a spare if there are fewer than `count` of the usual size, and says whether it did. */
  stock(count: number): boolean {
    if (this.spares.filter(({ size }) => size <= this.blank.size).length >= count) return false;
    const machine = new Machine(this.module);
    machine.copy(this.blank);
    this.putBack(machine);
    return true;
  }
}
