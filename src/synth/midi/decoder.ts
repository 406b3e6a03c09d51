/** MIDI messages as the synth's events, for live input and files alike. */
import { clamp } from "../../envelope/numbers.ts";
import type { Seconds } from "../../envelope/timing.ts";
import { type Source, type SynthEvent, type TimedEvent, WIDEST_BEND } from "../events.ts";

/** The upper half of a message's first byte. The lower half is the channel. */
const Status = { noteOff: 0x80, noteOn: 0x90, controller: 0xb0, pitchBend: 0xe0 } as const;

const Controller = {
  dataCoarse: 6,
  dataFine: 38,
  pedal: 64,
  unregisteredFine: 98,
  unregisteredCoarse: 99,
  registeredFine: 100,
  registeredCoarse: 101,
  allSoundOff: 120,
  resetControllers: 121,
  /** The mode messages that follow it turn all notes off too. */
  allNotesOff: 123,
} as const;

/** A 14-bit number, as its upper and its lower seven bits. */
type Pair = [coarse: number, fine: number];

const CENTRE = 8192;
const NO_PARAMETER = 127;
const offCentre = ([coarse, fine]: Pair) => coarse * 128 + fine - CENTRE;

/** A channel's pitch wheel, and the registered parameters (RPN) that give it its meaning. */
class Tuning {
  wheel: Pair = [64, 0];
  /** The parameter that data entry sets. */
  chosen: Pair = [NO_PARAMETER, NO_PARAMETER];
  isChosenRegistered = true;
  /** By their numbers: the bend range in semitones and cents, the fine tuning, and the coarse tuning. */
  private readonly parameters: [Pair, Pair, Pair] = [
    [2, 0],
    [64, 0],
    [64, 0],
  ];

  get semitones(): number {
    const [[range, cents], fine, [coarse]] = this.parameters;
    const wheel = offCentre(this.wheel);
    const bend = ((range + cents / 100) * wheel) / (wheel > 0 ? CENTRE - 1 : CENTRE);
    return clamp(bend + offCentre(fine) / CENTRE + (coarse - 64), -WIDEST_BEND, WIDEST_BEND);
  }

  control(controller: number, value: number): void {
    const [bank, number] = this.chosen;
    const parameter = this.isChosenRegistered && bank === 0 ? this.parameters[number] : undefined;
    switch (controller) {
      case Controller.registeredCoarse:
      case Controller.registeredFine:
        this.chosen[controller === Controller.registeredCoarse ? 0 : 1] = value;
        this.isChosenRegistered = true;
        break;
      case Controller.unregisteredCoarse:
      case Controller.unregisteredFine:
        this.isChosenRegistered = false;
        break;
      case Controller.dataCoarse:
        parameter?.splice(0, 2, value, 0);
        break;
      case Controller.dataFine:
        parameter?.splice(1, 1, value);
    }
  }

  /** The parameters keep their values, as the MIDI standard has it. */
  reset(): void {
    this.wheel = [64, 0];
    this.chosen = [NO_PARAMETER, NO_PARAMETER];
  }
}

/** Follows the messages of one MIDI port, since what a pitch bend means depends on those before it. */
export class MidiDecoder {
  private readonly source: Source;
  private readonly port: number | undefined;
  private readonly tunings = Array.from({ length: 16 }, () => new Tuning());

  constructor(source: Source = 0, port = 0) {
    this.source = source;
    this.port = port === 0 ? undefined : port;
  }

  /** The events for one whole message: none, if it means nothing to the synth or is malformed. */
  eventsOf(message: ArrayLike<number>): SynthEvent[] {
    const events: TimedEvent[] = [];
    if (message.length >= 3) this.decode(message[0]!, message[1]!, message[2]!, 0, events);
    // A live message has no time of its own.
    return events.map((event) => ({ ...event, time: undefined }));
  }

  /** Adds those events to `events`. A note is made whole at once: copying a file's takes longer than playing them. */
  decode(status: number, first: number, second: number, time: Seconds, events: TimedEvent[]): void {
    if (first > 127 || second > 127) return;
    const { source, port } = this;
    const kind = status & 0xf0;
    const channel = status & 0x0f;
    const tuning = this.tunings[channel]!;
    if (kind === Status.noteOn && second > 0) {
      events.push({ type: "note-on", note: first, velocity: second, source, port, channel, time });
    } else if (kind === Status.noteOn || kind === Status.noteOff) {
      events.push({ type: "note-off", note: first, source, port, channel, time });
    } else if (kind === Status.pitchBend) {
      tuning.wheel = [second, first];
      events.push({ type: "bend", semitones: tuning.semitones, source, port, channel, time });
    } else if (kind === Status.controller) {
      for (const event of controllerEvents(first, second, tuning))
        events.push({ ...event, source, port, channel, time });
    }
  }

  /** Lifts the keys and the pedals and centres the wheels. The bend ranges stay. */
  letGo(): SynthEvent {
    for (const tuning of this.tunings) tuning.reset();
    return { type: "let-go", source: this.source };
  }
}

function controllerEvents(controller: number, value: number, tuning: Tuning): SynthEvent[] {
  if (controller === Controller.pedal) return [{ type: "pedal", down: value >= 64 }];
  if (controller === Controller.allSoundOff) return [{ type: "sound-off" }];
  if (controller >= Controller.allNotesOff) return [{ type: "notes-off" }];
  if (controller === Controller.resetControllers) {
    tuning.reset();
    return [
      { type: "pedal", down: false },
      { type: "bend", semitones: tuning.semitones },
    ];
  }
  const before = tuning.semitones;
  tuning.control(controller, value);
  return tuning.semitones === before ? [] : [{ type: "bend", semitones: tuning.semitones }];
}
