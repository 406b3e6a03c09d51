/** Web MIDI: listens to the chosen inputs as they come and go. */
import type { Source, SynthEvent } from "../synth/events.ts";
import { MidiDecoder } from "../synth/midi/decoder.ts";

export interface MidiPort {
  readonly id: string;
  readonly name: string;
}

/** What is listened to; null for all. Channels count from 0. */
export interface MidiChoice {
  readonly port: string | null;
  readonly channel: number | null;
}

export interface MidiListener {
  /** Each port gets a source of its own, from this one up. */
  readonly firstSource: Source;
  readonly onPorts: (ports: readonly MidiPort[]) => void;
  /** For each channel message that is listened to, also one that means nothing to the synth. */
  readonly onActivity: () => void;
  readonly onEvents: (events: readonly SynthEvent[], stamp: DOMHighResTimeStamp) => void;
}

const FIRST_SYSTEM_STATUS = 0xf0;

async function requestAccess(): Promise<MIDIAccess> {
  if (typeof navigator.requestMIDIAccess !== "function") {
    throw new Error(isSecureContext ? "This browser has no Web MIDI." : "Web MIDI needs https or localhost.");
  }
  try {
    return await navigator.requestMIDIAccess();
  } catch (cause) {
    const { name, message } = cause instanceof Error ? cause : new Error(String(cause));
    const wasRefused = name === "NotAllowedError" || name === "SecurityError";
    const reason = wasRefused ? "Permission to use MIDI was refused" : "MIDI is not available";
    throw new Error(`${reason} (${message.replace(/\.$/, "")}).`, { cause });
  }
}

export class MidiInput {
  private readonly access: MIDIAccess;
  private readonly listener: MidiListener;
  private choice: MidiChoice;
  private readonly heard = new Set<MIDIInput>();
  private readonly decoders = new Map<string, MidiDecoder>();

  /** Throws, with the cause in words, where MIDI is absent or refused. */
  static async connect(choice: MidiChoice, listener: MidiListener): Promise<MidiInput> {
    return new MidiInput(await requestAccess(), choice, listener);
  }

  private constructor(access: MIDIAccess, choice: MidiChoice, listener: MidiListener) {
    this.access = access;
    this.choice = choice;
    this.listener = listener;
    access.onstatechange = () => this.followPorts();
    this.followPorts();
  }

  choose(choice: MidiChoice): void {
    // The note-offs of another channel would no longer get through.
    if (choice.channel !== this.choice.channel) this.heard.forEach((input) => this.letGo(input));
    this.choice = choice;
    this.followPorts();
  }

  disconnect(): void {
    this.access.onstatechange = null;
    this.heard.forEach((input) => this.ignore(input));
  }

  private followPorts(): void {
    const present = [...this.access.inputs.values()].filter(({ state }) => state !== "disconnected");
    const wanted = present.filter(({ id }) => this.choice.port === null || id === this.choice.port);
    for (const input of this.heard) if (!wanted.includes(input)) this.ignore(input);
    for (const input of wanted) if (!this.heard.has(input)) this.listen(input);
    this.listener.onPorts(present.map(({ id, name }) => ({ id, name: name || "Unnamed input" })));
  }

  private listen(input: MIDIInput): void {
    this.heard.add(input);
    // Unlike addEventListener, this opens the port in every browser.
    input.onmidimessage = ({ data, timeStamp }) => {
      const status = data?.[0] ?? FIRST_SYSTEM_STATUS;
      const { channel } = this.choice;
      if (!data || status >= FIRST_SYSTEM_STATUS) return;
      // Every channel is decoded, so that its bend range is known when it is chosen.
      const events = this.decoderOf(input).eventsOf(data);
      if (channel !== null && channel !== (status & 0x0f)) return;
      if (events.length > 0) this.listener.onEvents(events, timeStamp);
      this.listener.onActivity();
    };
  }

  private ignore(input: MIDIInput): void {
    this.heard.delete(input);
    input.onmidimessage = null;
    this.letGo(input);
  }

  private letGo(input: MIDIInput): void {
    this.listener.onEvents([this.decoderOf(input).letGo()], performance.now());
  }

  private decoderOf({ id }: MIDIInput): MidiDecoder {
    const decoder = this.decoders.get(id) ?? new MidiDecoder(this.listener.firstSource + this.decoders.size);
    this.decoders.set(id, decoder);
    return decoder;
  }
}
