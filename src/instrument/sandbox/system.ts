/**
 * The whole world outside Csound's memory. A WebAssembly module can call only what it is handed, and this hands
 * it some texts to read, a bin to write to and a stopped clock: no disk, no network, no other program.
 */

// WASI's error numbers.
const OK = 0;
const BAD_DESCRIPTOR = 8;
const TOO_MANY_FILES = 33;
const INVALID = 28;
const NO_SUCH_FILE = 44;
const NOT_SUPPORTED = 52;

const ROOT = 3;
const CREATE = 1;
const DIRECTORY = 3;
const REGULAR_FILE = 4;
const MOST_OPEN_FILES = 256;
/** In nanoseconds since 1970. `seed 0` reads it, and so a note comes out the same each time that it is rendered. */
const THE_TIME = 1_700_000_000_000_000_000n;

interface OpenFile {
  readonly bytes: Uint8Array;
  readonly at: number;
}

export class Exit extends Error {}

export class System {
  /** The names that were asked for in vain, latest last. */
  missing = new Set<string>();
  private files: Readonly<Record<string, string>> = {};
  private open = new Map<number, OpenFile>();
  private readonly memory: WebAssembly.Memory;

  constructor(memory: WebAssembly.Memory) {
    this.memory = memory;
  }

  provide(files: Readonly<Record<string, string>>): void {
    this.files = files;
  }

  copy(other: System): void {
    this.files = other.files;
    this.open = new Map(other.open);
    this.missing = new Set(other.missing);
  }

  text(address: number, length: number): string {
    return new TextDecoder().decode(new Uint8Array(this.memory.buffer, address, length));
  }

  /** The WASI calls that Csound imports. */
  calls(): WebAssembly.ModuleImports {
    const none = (count: number, size: number) => this.put32(count, 0) + this.put32(size, 0);
    const refuse = () => NOT_SUPPORTED;
    return {
      args_sizes_get: none,
      args_get: () => OK,
      environ_sizes_get: none,
      environ_get: () => OK,
      clock_time_get: (_clock: number, _precision: bigint, time: number) => this.put64(time, THE_TIME),
      random_get: () => OK,
      proc_exit: () => {
        throw new Exit();
      },
      fd_prestat_get: (file: number, stat: number) =>
        file === ROOT ? this.put32(stat, 0) + this.put32(stat + 4, 1) : BAD_DESCRIPTOR,
      fd_prestat_dir_name: (_file: number, name: number) => {
        this.view().setUint8(name, "/".charCodeAt(0));
        return OK;
      },
      fd_fdstat_get: (file: number, stat: number) =>
        this.put64(stat, file === ROOT ? DIRECTORY : REGULAR_FILE) +
        this.put64(stat + 8, -1) +
        this.put64(stat + 16, -1),
      fd_fdstat_set_flags: () => OK,
      fd_filestat_get: (file: number, stat: number) => this.describe(this.open.get(file)?.bytes, stat),
      fd_filestat_set_size: () => OK,
      fd_close: (file: number) => (this.open.delete(file) ? OK : BAD_DESCRIPTOR),
      fd_read: this.read.bind(this),
      fd_write: this.discard.bind(this),
      fd_seek: this.seek.bind(this),
      fd_tell: (file: number, place: number) => this.seek(file, 0n, 1, place),
      fd_readdir: refuse,
      path_filestat_get: (_folder: number, _flags: number, path: number, length: number, stat: number) =>
        this.describe(this.find(this.text(path, length)), stat),
      path_open: this.openFile.bind(this),
      path_remove_directory: refuse,
      path_unlink_file: refuse,
    };
  }

  private view(): DataView {
    return new DataView(this.memory.buffer);
  }

  private put32(address: number, value: number): number {
    this.view().setUint32(address, value, true);
    return OK;
  }

  private put64(address: number, value: number | bigint): number {
    this.view().setBigInt64(address, BigInt(value), true);
    return OK;
  }

  private find(path: string): Uint8Array | undefined {
    const plain = (name: string) => name.replace(/^(\.?\/)+/, "");
    const found = Object.entries(this.files).find(([name]) => plain(name) === plain(path));
    return found && new TextEncoder().encode(found[1]);
  }

  private describe(bytes: Uint8Array | undefined, stat: number): number {
    if (!bytes) return NO_SUCH_FILE;
    new Uint8Array(this.memory.buffer, stat, 64).fill(0);
    return this.put64(stat + 16, REGULAR_FILE) + this.put64(stat + 32, bytes.length);
  }

  private openFile(
    ...call: [number, number, number, number, number, bigint, bigint, number, number]
  ): number {
    const [, , path, length, flags, , , , result] = call;
    const name = this.text(path, length);
    const bytes = flags & CREATE ? new Uint8Array() : this.find(name);
    if (!bytes) {
      if (this.missing.size < MOST_OPEN_FILES) this.missing.add(name);
      return NO_SUCH_FILE;
    }
    if (this.open.size >= MOST_OPEN_FILES) return TOO_MANY_FILES;
    const file = Math.max(ROOT, ...this.open.keys()) + 1;
    this.open.set(file, { bytes, at: 0 });
    return this.put32(result, file);
  }

  private buffers(list: number, count: number): Uint8Array[] {
    const words = new Uint32Array(this.memory.buffer, list, 2 * count);
    return Array.from(
      { length: count },
      (_, i) => new Uint8Array(words.buffer, words[2 * i], words[2 * i + 1]),
    );
  }

  private read(file: number, list: number, count: number, result: number): number {
    const opened = this.open.get(file);
    if (!opened) return BAD_DESCRIPTOR;
    let { at } = opened;
    for (const buffer of this.buffers(list, count)) {
      const part = opened.bytes.subarray(at, at + buffer.length);
      buffer.set(part);
      at += part.length;
    }
    this.open.set(file, { ...opened, at });
    return this.put32(result, at - opened.at);
  }

  /** An instrument that records itself, as with `fout`, plays as usual. */
  private discard(_file: number, list: number, count: number, result: number): number {
    const size = this.buffers(list, count).reduce((sum, { length }) => sum + length, 0);
    return this.put32(result, size);
  }

  private seek(file: number, offset: bigint, origin: number, result: number): number {
    const opened = this.open.get(file);
    if (!opened) return BAD_DESCRIPTOR;
    const at = Number(offset) + ([0, opened.at, opened.bytes.length][origin] ?? NaN);
    if (!(at >= 0)) return INVALID;
    this.open.set(file, { ...opened, at });
    return this.put64(result, at);
  }
}
