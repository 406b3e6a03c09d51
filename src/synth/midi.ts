/** MIDI messages as the synth's events, for live input and files alike. */
import type { Source, SynthEvent } from "./events.ts";

const BEND_SEMITONES = 2;

/** The upper half of a message's first byte. The lower half is the channel. */
export const Status = { noteOff: 0x80, noteOn: 0x90, controller: 0xb0, pitchBend: 0xe0 } as const;

const PEDAL = 64;
const ALL_SOUND_OFF = 120;
const RESET_CONTROLLERS = 121;
/** The mode messages that follow it turn all notes off too. */
const ALL_NOTES_OFF = 123;

/** The events for one whole MIDI message: none, if it means nothing to the synth or is malformed. */
export function midiEvents(message: ArrayLike<number>, source: Source = 0): SynthEvent[] {
  const [status = 0, first = 0, second = 0] = [message[0], message[1], message[2]];
  if (message.length < 3 || first > 127 || second > 127) return [];
  const address = { source, channel: status & 0x0f };
  switch (status & 0xf0) {
    case Status.noteOn:
      if (second > 0) return [{ type: "note-on", note: first, velocity: second, ...address }];
      return [{ type: "note-off", note: first, ...address }];
    case Status.noteOff:
      return [{ type: "note-off", note: first, ...address }];
    case Status.pitchBend: {
      const bend = second * 128 + first - 8192;
      return [{ type: "bend", semitones: (BEND_SEMITONES * bend) / (bend > 0 ? 8191 : 8192), ...address }];
    }
    case Status.controller:
      if (first === PEDAL) return [{ type: "pedal", down: second >= 64, ...address }];
      if (first === ALL_SOUND_OFF) return [{ type: "sound-off", ...address }];
      if (first >= ALL_NOTES_OFF) return [{ type: "notes-off", ...address }];
      if (first !== RESET_CONTROLLERS) return [];
      return [
        { type: "pedal", down: false, ...address },
        { type: "bend", semitones: 0, ...address },
      ];
    default:
      return [];
  }
}
