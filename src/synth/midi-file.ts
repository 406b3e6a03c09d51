/** Standard MIDI Files as timed events. A module apart, so that the editor loads the parser when needed. */
import { type MidiData, type MidiEvent, type MidiHeader, parseMidi } from "midi-file";
import { Refusal } from "../envelope/envelope.ts";
import type { Seconds } from "../envelope/timing.ts";
import type { Source, TimedEvent } from "./events.ts";
import { midiEvents, Status } from "./midi.ts";

export const LARGEST_MIDI_FILE = 32 * 2 ** 20;
const DEFAULT_BEAT: Seconds = 0.5;
const CHUNK_HEADER_BYTES = 8;

/** The header and the tracks alone. The parser would stop at other chunks, and miss a file that is cut short. */
function headerAndTracks(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const nameAt = (at: number) => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (nameAt(0) !== "MThd") throw new Refusal('This is not a MIDI file: it does not start with "MThd"');
  const cutShort = new Refusal("The MIDI file is cut short");
  if (bytes.length < CHUNK_HEADER_BYTES + 6) throw cutShort;
  const kept = new Uint8Array(bytes.length);
  let keptLength = 0;
  for (let at = 0, wanted = 1 + view.getUint16(10); wanted > 0;) {
    if (at + CHUNK_HEADER_BYTES > bytes.length) throw cutShort;
    const end = at + CHUNK_HEADER_BYTES + view.getUint32(at + 4);
    if (end > bytes.length) throw cutShort;
    if (at === 0 || nameAt(at) === "MTrk") {
      kept.set(bytes.subarray(at, end), keptLength);
      keptLength += end - at;
      wanted--;
    }
    at = end;
  }
  return kept.subarray(0, keptLength);
}

function parse(bytes: Uint8Array): MidiData {
  if (bytes.length > LARGEST_MIDI_FILE) throw new Refusal("A MIDI file can be at most 32 MB");
  const chunks = headerAndTracks(bytes);
  try {
    return parseMidi(chunks);
  } catch (cause) {
    throw new Refusal(`The MIDI file is damaged: ${String(cause)}`);
  }
}

/** The length of a tick. In a file that counts film frames, the tempo has no part in it. */
function tickLength(
  { ticksPerBeat = 0, framesPerSecond, ticksPerFrame = 0 }: MidiHeader,
  beat: Seconds,
): Seconds {
  const frameRate = framesPerSecond === 29 ? 30_000 / 1001 : framesPerSecond;
  const length = frameRate ? 1 / (frameRate * ticksPerFrame) : beat / ticksPerBeat;
  if (!Number.isFinite(length)) throw new Refusal("The MIDI file is damaged: its time division is 0");
  return length;
}

function messageOf(event: MidiEvent): number[] {
  switch (event.type) {
    case "noteOn":
      return [Status.noteOn | event.channel, event.noteNumber, event.velocity];
    case "noteOff":
      return [Status.noteOff | event.channel, event.noteNumber, 0];
    case "controller":
      return [Status.controller | event.channel, event.controllerType, event.value];
    case "pitchBend":
      return [Status.pitchBend | event.channel, (event.value + 8192) & 0x7f, (event.value + 8192) >> 7];
    default:
      return [];
  }
}

/**
 * The events of a file of type 0 or 1, in order of time. The last lets go of any note or pedal that the
 * file leaves down. Throws a `Refusal` with the cause if the file cannot be played.
 */
export function readMidiFile(bytes: Uint8Array, source: Source = 0): TimedEvent[] {
  const { header, tracks } = parse(bytes);
  if (header.format > 1) {
    throw new Refusal(`The MIDI file is of type ${header.format}; only types 0 and 1 can be played`);
  }
  const merged = tracks.flatMap((track) => {
    let tick = 0;
    return track.map((event) => ({ event, tick: (tick += Math.max(0, event.deltaTime)) }));
  });
  merged.sort((a, b) => a.tick - b.tick);

  const events: TimedEvent[] = [];
  let tempo = { tick: 0, time: 0, tickLength: tickLength(header, DEFAULT_BEAT) };
  let leftHanging = 0;
  for (const { event, tick } of merged) {
    const time = tempo.time + (tick - tempo.tick) * tempo.tickLength;
    if (event.type === "setTempo") {
      tempo = { tick, time, tickLength: tickLength(header, event.microsecondsPerBeat / 1e6) };
    }
    for (const played of midiEvents(messageOf(event), source)) {
      events.push({ ...played, time });
      leftHanging += Number(played.type === "note-on") - Number(played.type === "note-off");
    }
  }
  if (!events.some(({ type }) => type === "note-on")) throw new Refusal("The MIDI file has no notes");
  // A note with no note-off lasts to the end of the tracks. Otherwise their trailing silence is left out.
  const endOfTracks = tempo.time + (merged.at(-1)!.tick - tempo.tick) * tempo.tickLength;
  events.push({ type: "let-go", source, time: leftHanging > 0 ? endOfTracks : events.at(-1)!.time });
  return events;
}
