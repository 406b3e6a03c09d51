/**
 * The bytes of a Standard MIDI File as messages at ticks. The standard lets a meta event have any length,
 * which the parsers on npm do not.
 */
import { Refusal } from "../../envelope/envelope.ts";
import type { Seconds } from "../../envelope/timing.ts";
import { type Chunk, chunksOf, formChunk, tagAt, viewOf } from "../bytes.ts";

export type TrackEvent = { readonly tick: number } &
  /** `port` tells apart the outputs that the file names. */
  (
    | {
        readonly type: "message";
        readonly status: number;
        readonly first: number;
        readonly second: number;
        readonly port: string;
      }
    | { readonly type: "tempo"; readonly beat: Seconds }
    | { readonly type: "end" }
  );

export interface MidiTracks {
  /** Ticks to the beat, or if negative, a frame rate in its upper byte and ticks to the frame in its lower. */
  readonly division: number;
  /** Each ends with an event of the type "end". */
  readonly tracks: readonly TrackEvent[][];
}

export const FIRST_PORT = "0";
const HEADER_BYTES = 6;
const SYSTEM_EXCLUSIVE = 0xf0;
const ESCAPE = 0xf7;
const META = 0xff;
const Meta = { deviceName: 0x09, port: 0x21, endOfTrack: 0x2f, tempo: 0x51 } as const;
/** System messages have no place in a file, but recorders leave them there. The others have no data. */
const SYSTEM_DATA_BYTES: Readonly<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };

const cutShort = () => new Refusal("The MIDI file is cut short");

class TrackBytes {
  private readonly chunk: Chunk;
  private readonly number: number;
  private at = 0;

  constructor(chunk: Chunk, number: number) {
    this.chunk = chunk;
    this.number = number;
  }

  get isOver(): boolean {
    return this.at >= this.chunk.size;
  }

  damage(what: string): Refusal {
    return new Refusal(`The MIDI file is damaged: track ${this.number} ${what}`);
  }

  peek(): number {
    this.demand(1);
    return this.chunk.body[this.at]!;
  }

  byte(): number {
    this.demand(1);
    return this.chunk.body[this.at++]!;
  }

  take(count: number): Uint8Array {
    this.demand(count);
    return this.chunk.body.subarray(this.at, (this.at += count));
  }

  /** A number in up to four groups of seven bits. */
  quantity(): number {
    for (let value = 0, groups = 0; groups < 4; groups++) {
      const byte = this.byte();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw this.damage("has a time or a length of more than four bytes");
  }

  private demand(count: number): void {
    const { body, size } = this.chunk;
    if (this.at + count <= body.length) return;
    throw body.length < size ? cutShort() : this.damage("ends in the middle of an event");
  }
}

function readTrack(bytes: TrackBytes): TrackEvent[] {
  const events: TrackEvent[] = [];
  let [tick, running, port] = [0, 0, FIRST_PORT];
  while (!bytes.isOver) {
    tick += bytes.quantity();
    // The running status outlasts meta events and system messages, as it does in most players.
    const status = bytes.peek() < 0x80 ? running : bytes.byte();
    if (status === 0) throw bytes.damage("starts with data, where a status byte belongs");
    if (status < SYSTEM_EXCLUSIVE) {
      running = status;
      const first = bytes.byte();
      const isShort = status >= 0xc0 && status < 0xe0;
      if (!isShort) events.push({ type: "message", tick, port, status, first, second: bytes.byte() });
    } else if (status === META) {
      const kind = bytes.byte();
      if (kind === Meta.endOfTrack) break;
      const data = bytes.take(bytes.quantity());
      if (kind === Meta.port && data.length > 0) port = String(data[0]);
      if (kind === Meta.deviceName && data.length > 0) port = `device ${data.join()}`;
      if (kind === Meta.tempo && data.length >= 3) {
        events.push({ type: "tempo", tick, beat: ((data[0]! << 16) | (data[1]! << 8) | data[2]!) / 1e6 });
      }
    } else {
      const hasLength = status === SYSTEM_EXCLUSIVE || status === ESCAPE;
      bytes.take(hasLength ? bytes.quantity() : (SYSTEM_DATA_BYTES[status] ?? 0));
    }
  }
  events.push({ type: "end", tick });
  return events;
}

/** An RMID file is a Standard MIDI File inside a RIFF chunk. */
function unwrapped(file: Uint8Array): Uint8Array {
  if (tagAt(file, 0) !== "RIFF" || tagAt(file, 8) !== "RMID") return file;
  const data = formChunk(file, "data", true);
  if (!data) throw cutShort();
  return data.body;
}

export function readTracks(file: Uint8Array): MidiTracks {
  const bytes = unwrapped(file);
  if (tagAt(bytes, 0) !== "MThd") throw new Refusal('This is not a MIDI file: it does not start with "MThd"');
  const chunks = chunksOf(bytes, { littleEndian: false, padded: false });
  const first = chunks.next();
  if (first.done || first.value.body.length < HEADER_BYTES) throw cutShort();
  const header = viewOf(first.value.body);
  const [type, count] = [header.getUint16(0), header.getUint16(2)];
  if (type > 1) throw new Refusal(`The MIDI file is of type ${type}; only types 0 and 1 can be played`);
  const tracks: TrackEvent[][] = [];
  for (const chunk of chunks) {
    if (chunk.name === "MTrk") tracks.push(readTrack(new TrackBytes(chunk, tracks.length + 1)));
    if (tracks.length === count) break;
  }
  if (tracks.length < count) throw cutShort();
  return { division: header.getInt16(4), tracks };
}
