/** The connection to MIDI keyboards, as the editor shows it. */
import { createComputed, createSignal, on } from "solid-js";
import { integer, maxValue, minValue, nullable, number, object, pipe, string } from "valibot";
import type { MidiInput, MidiPort } from "../../../audio/midi-input.ts";
import type { Drawer } from "../drawer.ts";
import { describeError, type Messages } from "../messages.ts";
import type { Preferences } from "../preferences.ts";
import { SOURCES } from "./notes.ts";
import type { Sound } from "./sound.ts";

const TOPIC = "midi";
const LIGHT_MS = 120;

interface Needs {
  readonly drawer: Drawer;
  readonly messages: Messages;
  readonly preferences: Preferences;
  readonly sound: Sound;
}

export function createMidi({ drawer, messages, preferences, sound }: Needs) {
  const { showInDrawer } = drawer;
  const { announce, dismiss, notify } = messages;
  const { createPreference } = preferences;
  const { ifSounding, withSound } = sound;

  /** The name is kept too, to show while the port is unplugged. */
  const [chosenPort, setChosenPort] = createPreference<MidiPort | null>(
    "midiPort",
    nullable(object({ id: string(), name: string() })),
    null,
  );
  const [chosenChannel, setChosenChannel] = createPreference(
    "midiChannel",
    nullable(pipe(number(), integer(), minValue(0), maxValue(15))),
    null,
  );

  const [input, setInput] = createSignal<MidiInput | null>(null);
  const [ports, setPorts] = createSignal<readonly MidiPort[]>([]);
  const [isActive, setActive] = createSignal(false);
  const isConnected = (): boolean => input() !== null;

  const choice = () => ({ port: chosenPort()?.id ?? null, channel: chosenChannel() });
  createComputed(on(choice, (chosen) => input()?.choose(chosen)));

  /** What is being listened to, in a few words. */
  function describeMidi(): string {
    if (!isConnected()) return "MIDI is not connected";
    const chosen = chosenPort();
    const heard = ports().filter(({ id }) => !chosen || id === chosen.id);
    if (heard.length === 0) return `Waiting for ${chosen?.name ?? "a MIDI keyboard"} to be plugged in`;
    const channel = chosenChannel();
    const names = heard.map(({ name }) => name).join(", ");
    return `Listening to ${names}${channel === null ? "" : ` on channel ${channel + 1}`}`;
  }

  let lightTimer: number | undefined;
  function flash(): void {
    setActive(true);
    clearTimeout(lightTimer);
    lightTimer = window.setTimeout(() => setActive(false), LIGHT_MS);
  }

  async function connect(): Promise<void> {
    try {
      const { MidiInput } = await import("../../../audio/midi-input.ts");
      const connected = await MidiInput.connect(choice(), {
        firstSource: SOURCES.firstMidiPort,
        onActivity: flash,
        onEvents(events, stamp) {
          const play = events.some(({ type }) => type === "let-go") ? ifSounding : withSound;
          play((engine) => engine.playStamped(events, stamp));
        },
        onPorts(present) {
          setPorts(present);
          if (isConnected()) announce(describeMidi());
        },
      });
      setInput(connected);
      dismiss(TOPIC);
      announce(describeMidi());
    } catch (error) {
      notify({
        topic: TOPIC,
        kind: "error",
        text: `${describeError(error)}\nYou can still play on the computer's keys, A to L, or on the on-screen keyboard.`,
        offers: [{ label: "Show Keyboard", run: () => showInDrawer("Keyboard") }],
      });
    }
  }

  let connecting: Promise<void> | null = null;

  async function toggleMidi(): Promise<void> {
    if (!isConnected()) return (connecting ??= connect().finally(() => (connecting = null)));
    input()?.disconnect();
    setInput(null);
    setPorts([]);
    announce(describeMidi());
  }

  return {
    chosenPort,
    setChosenPort,
    chosenChannel,
    setChosenChannel,
    ports,
    isActive,
    isConnected,
    describeMidi,
    toggleMidi,
  };
}

export type Midi = ReturnType<typeof createMidi>;
