/** What binary files have in common: four-letter tags, and the chunks of RIFF, AIFF and MIDI files. */

export interface Chunk {
  readonly name: string;
  /** Shorter than `size` if the file ends first. */
  readonly body: Uint8Array;
  readonly size: number;
}

export interface ChunkLayout {
  readonly littleEndian: boolean;
  /** Whether a spare byte follows a chunk of odd size. */
  readonly padded: boolean;
}

/** A RIFF or AIFF file's chunks follow its tag, its size and its kind. */
export const FORM_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const tagAt = (bytes: Uint8Array, at: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + 4));

export function* chunksOf(bytes: Uint8Array, { littleEndian, padded }: ChunkLayout): Generator<Chunk, void> {
  const view = viewOf(bytes);
  for (let at = 0; at + CHUNK_HEADER_BYTES <= bytes.length;) {
    const size = view.getUint32(at + 4, littleEndian);
    const start = at + CHUNK_HEADER_BYTES;
    yield { name: tagAt(bytes, at), body: bytes.subarray(start, start + size), size };
    at = start + size + (padded ? size % 2 : 0);
  }
}

/** The first chunk called `name` in a RIFF or AIFF file. */
export function formChunk(file: Uint8Array, name: string, littleEndian: boolean): Chunk | null {
  for (const chunk of chunksOf(file.subarray(FORM_HEADER_BYTES), { littleEndian, padded: true })) {
    if (chunk.name === name) return chunk;
  }
  return null;
}
