/** Standard MIDI Files as timed events. */
import { Refusal } from "../../envelope/envelope.ts";
import type { Seconds } from "../../envelope/timing.ts";
import { LAST_PORT, type Source, type TimedEvent } from "../events.ts";
import { MidiDecoder } from "./decoder.ts";
import { pairNotes } from "./pairing.ts";
import { FIRST_PORT, readTracks, TEMPO } from "./tracks.ts";

export const LARGEST_MIDI_FILE = 32 * 2 ** 20;
const DEFAULT_BEAT: Seconds = 0.5;

/** The length of a tick. In a file that counts film frames, the tempo has no part in it. */
function tickLength(division: number, beat: Seconds): Seconds {
  const frames = -(division >> 8);
  const frameRate = frames === 29 ? 30_000 / 1001 : frames;
  const length = division < 0 ? 1 / (frameRate * (division & 0xff)) : beat / division;
  if (!Number.isFinite(length)) throw new Refusal("The MIDI file is damaged: its time division is 0");
  return length;
}

/** Gives each of a file's ports its own decoder, and so its own sixteen channels. */
function createPorts(source: Source): (name: string) => MidiDecoder {
  const decoders = new Map([[FIRST_PORT, new MidiDecoder(source)]]);
  return (name) => {
    const known = decoders.get(name);
    if (known) return known;
    if (decoders.size > LAST_PORT) throw new Refusal(`A MIDI file can use at most ${LAST_PORT + 1} ports`);
    const added = new MidiDecoder(source, decoders.size);
    decoders.set(name, added);
    return added;
  };
}

/**
 * The events of a file of type 0 or 1, in order of time. The last lets go of any note or pedal that the
 * file leaves down. Throws a `Refusal` with the cause if the file cannot be played.
 */
export function readMidiFile(bytes: Uint8Array, source: Source = 0): TimedEvent[] {
  if (bytes.length > LARGEST_MIDI_FILE) throw new Refusal("A MIDI file can be at most 32 MB");
  const { division, trackCount, messages } = readTracks(bytes);
  const { count, lastTick, ticks, statuses, data, ports, portNames } = messages;
  const order =
    trackCount > 1 ? Uint32Array.from(Array(count).keys()).sort((a, b) => ticks[a]! - ticks[b]!) : null;
  const decoderOf = createPorts(source);
  const decoders: MidiDecoder[] = [];
  const played: TimedEvent[] = [];
  let tempo = { tick: 0, time: 0, tickLength: tickLength(division, DEFAULT_BEAT) };
  const timeAt = (tick: number) => tempo.time + (tick - tempo.tick) * tempo.tickLength;
  for (let i = 0; i < count; i++) {
    const at = order ? order[i]! : i;
    const tick = ticks[at]!;
    const value = data[at]!;
    const time = timeAt(tick);
    if (statuses[at] === TEMPO) tempo = { tick, time, tickLength: tickLength(division, value / 1e6) };
    else {
      const decoder = (decoders[ports[at]!] ??= decoderOf(portNames[ports[at]!]!));
      decoder.decode(statuses[at]!, value >> 8, value & 0xff, time, played);
    }
  }
  const { events, isLeftDown } = pairNotes(played);
  if (!events.some(({ type }) => type === "note-on")) throw new Refusal("The MIDI file has no notes");
  // What is left down lasts to the end of the tracks. Otherwise their trailing silence is left out.
  events.push({ type: "let-go", source, time: isLeftDown ? timeAt(lastTick) : events.at(-1)!.time });
  return events;
}
