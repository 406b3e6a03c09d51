/**
 * The bytes of a Standard MIDI File as messages at ticks. The standard lets a meta event have any length,
 * which the parsers on npm do not.
 */
import { Refusal } from "../../envelope/envelope.ts";
import { type Chunk, chunksOf, formChunk, tagAt, viewOf } from "../bytes.ts";

/** A delta time and two data bytes. Shorter messages are not kept. */
const SHORTEST_MESSAGE = 3;

/** The messages of one track after another. They are in columns, as an object each costs more than playing them. */
export class Messages {
  count = 0;
  /** Where the longest track ends. */
  lastTick = 0;
  readonly ticks: Float64Array;
  /** A channel message's first byte, or `TEMPO`. */
  readonly statuses: Uint8Array;
  /** Its other two bytes, or the microseconds in a beat. */
  readonly data: Uint32Array;
  /** Places in `portNames`. */
  readonly ports: Uint32Array;
  /** They tell apart the outputs that the file names, and may repeat. */
  readonly portNames = [FIRST_PORT];

  constructor(fileSize: number) {
    const most = Math.ceil(fileSize / SHORTEST_MESSAGE);
    this.ticks = new Float64Array(most);
    this.statuses = new Uint8Array(most);
    this.data = new Uint32Array(most);
    this.ports = new Uint32Array(most);
  }

  add(tick: number, status: number, data: number, port: number): void {
    const at = this.count++;
    this.ticks[at] = tick;
    this.statuses[at] = status;
    this.data[at] = data;
    this.ports[at] = port;
  }
}

export interface MidiTracks {
  /** Ticks to the beat, or if negative, a frame rate in its upper byte and ticks to the frame in its lower. */
  readonly division: number;
  readonly trackCount: number;
  readonly messages: Messages;
}

export const TEMPO = 0;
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
    return this.chunk.body[this.at] ?? this.overrun();
  }

  byte(): number {
    return this.chunk.body[this.at++] ?? this.overrun();
  }

  take(count: number): Uint8Array {
    if (this.at + count > this.chunk.body.length) this.overrun();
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

  private overrun(): never {
    const { body, size } = this.chunk;
    throw body.length < size ? cutShort() : this.damage("ends in the middle of an event");
  }
}

function readTrack(bytes: TrackBytes, messages: Messages): void {
  const { portNames } = messages;
  let [tick, running, port] = [0, 0, 0];
  while (!bytes.isOver) {
    tick += bytes.quantity();
    // The running status outlasts meta events and system messages, as it does in most players.
    const status = bytes.peek() < 0x80 ? running : bytes.byte();
    if (status === 0) throw bytes.damage("starts with data, where a status byte belongs");
    if (status < SYSTEM_EXCLUSIVE) {
      running = status;
      const first = bytes.byte();
      const isShort = status >= 0xc0 && status < 0xe0;
      if (!isShort) messages.add(tick, status, (first << 8) | bytes.byte(), port);
    } else if (status === META) {
      const kind = bytes.byte();
      if (kind === Meta.endOfTrack) break;
      const data = bytes.take(bytes.quantity());
      if (kind === Meta.port && data.length > 0) port = portNames.push(String(data[0])) - 1;
      if (kind === Meta.deviceName && data.length > 0) port = portNames.push(`device ${data.join()}`) - 1;
      if (kind === Meta.tempo && data.length >= 3) {
        messages.add(tick, TEMPO, (data[0]! << 16) | (data[1]! << 8) | data[2]!, port);
      }
    } else {
      const hasLength = status === SYSTEM_EXCLUSIVE || status === ESCAPE;
      bytes.take(hasLength ? bytes.quantity() : (SYSTEM_DATA_BYTES[status] ?? 0));
    }
  }
  messages.lastTick = Math.max(messages.lastTick, tick);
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
  const messages = new Messages(bytes.length);
  let trackCount = 0;
  for (const chunk of chunks) {
    if (chunk.name === "MTrk") readTrack(new TrackBytes(chunk, ++trackCount), messages);
    if (trackCount === count) break;
  }
  if (trackCount < count) throw cutShort();
  return { division: header.getInt16(4), trackCount, messages };
}
