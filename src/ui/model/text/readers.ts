export type Readers = typeof import("../../../formats/sources.ts");

let loaded: Readers | undefined;

/** The parsers are large, so they are no part of the first script. The page asks for them once it is up. */
export const loadReaders = async (): Promise<Readers> =>
  (loaded ??= await import("../../../formats/sources.ts"));

/** The readers, if they have arrived. With them a paste is done before the next key is handled. */
export const loadedReaders = (): Readers | undefined => loaded;
