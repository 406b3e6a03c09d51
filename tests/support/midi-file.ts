/** Standard MIDI Files, written byte by byte. */

const bigEndian = (value, length) =>
  Array.from({ length }, (_, i) => (value >>> (8 * (length - 1 - i))) & 0xff);
const sevenBits = (value, more = 0) => [
  ...(value > 127 ? sevenBits(value >>> 7, 0x80) : []),
  (value & 0x7f) | more,
];

export const midiChunk = (name, body) => [...Buffer.from(name), ...bigEndian(body.length, 4), ...body];

/** The message that sets the length of a beat. */
export const tempo = (seconds) => [0xff, 0x51, 3, ...bigEndian(Math.round(seconds * 1e6), 3)];

/** A file of `tracks`, each a list of `[tick, ...bytes]` in order. By default a tick is a millisecond. */
export function midiFile(tracks, { type = tracks.length > 1 ? 1 : 0, division = 500 } = {}) {
  const track = (events) =>
    events.flatMap(([tick, ...bytes], i) => [...sevenBits(tick - (events[i - 1]?.[0] ?? 0)), ...bytes]);
  return Uint8Array.from([
    ...midiChunk(
      "MThd",
      [type, tracks.length, division].flatMap((value) => bigEndian(value, 2)),
    ),
    ...tracks.flatMap((events) => midiChunk("MTrk", [...track(events), 0, 0xff, 0x2f, 0])),
  ]);
}
