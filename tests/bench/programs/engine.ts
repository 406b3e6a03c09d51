/** What the measurement needs of a language's engine. Nothing here may use Stickpoint's own readers. */

export interface Program {
  readonly path: string;
  readonly text: string;
}

/** An envelope in a program, as a plain search of the text finds it. */
export interface Site {
  readonly line: number;
  /** The row that it is counted in, such as "opcodes" or "tables". */
  readonly kind: string;
}

/** What the engine made of a site. */
export interface Played extends Site {
  /** Rows of x and value while the note is held. It is read right if any of these curves is. */
  readonly curves: [number, number][][];
  /** The engine rounds each segment's length to this, in the units of x. */
  readonly tick: number;
  /** The value at each time after the note is let go at `at`. */
  readonly release?: { readonly at: number; readonly curves: [number, number][][] };
}

export interface Engine {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The cache is keyed by this file's text too: pass `import.meta.url`. */
  readonly module: string;
  /** And by that of these files beside it. */
  readonly helpers?: readonly string[];
  /** How many programs `play` and `compiles` take at once. */
  readonly batch: number;
  /** Splits a file into programs, as for the examples of a help page. By default it is one. */
  readonly programsIn?: (file: Program) => Program[];
  readonly sites: (program: Program) => Site[];
  /** Runs each program. Sites that it never reaches are left out. */
  readonly play: (programs: Program[]) => Played[][];
  /** Compiles each program, and runs none of it. */
  readonly compiles: (programs: Program[]) => boolean[];
  /** The names in the code of `text`, each as often as it is written. */
  readonly names: (text: string) => string[];
}
