/** The MIDI file that is loaded, and its player. */
import { createSignal, untrack } from "solid-js";
import { eventsFrom } from "../../../audio/held.ts";
import { clamp } from "../../../envelope/numbers.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import type { TimedEvent } from "../../../synth/events.ts";
import type { Monitor } from "./monitor.ts";
import { SOURCES } from "./notes.ts";
import type { Sound } from "./sound.ts";

export interface Song {
  readonly name: string;
  readonly events: readonly TimedEvent[];
  readonly length: Seconds;
}

/** A file whose notes all fall at once must still take time to go round. */
const SHORTEST_LOOP: Seconds = 0.25;

const loopLength = ({ length }: Song): Seconds => Math.max(SHORTEST_LOOP, length);

/** Timed from `start`, where the first pass begins. */
function* passesOf(played: Song, start: Seconds, loops: () => boolean): Generator<TimedEvent, void> {
  yield* eventsFrom(played.events, start);
  for (let pass = loopLength(played) - start; loops(); pass += loopLength(played)) {
    for (const event of played.events) yield { ...event, time: pass + event.time };
  }
}

export function createPlayer({ monitor, sound }: { monitor: Monitor; sound: Sound }) {
  const { voices } = monitor;
  const { currentEngine, ifSounding, onSilence, withSound } = sound;

  const [song, setSong] = createSignal<Song | null>(null);
  const [state, setState] = createSignal<"stopped" | "playing" | "paused">("stopped");
  /** Where the file stands, or where it was set going. */
  const [start, setStart] = createSignal<Seconds>(0);
  const [songLoops, setSongLoops] = createSignal(false);
  const isSongPlaying = () => state() === "playing";
  const isSongPaused = () => state() === "paused";

  function rewind(): void {
    setState("stopped");
    setStart(0);
  }

  onSilence(() => untrack(isSongPlaying) && rewind());

  function letGo(): void {
    if (isSongPlaying()) ifSounding((engine) => engine.stop(SOURCES.file, "let-go"));
  }

  function stopSong(): void {
    letGo();
    rewind();
  }

  function playSong(): void {
    const played = song();
    if (!played) return;
    letGo();
    setState("playing");
    const passes = passesOf(played, start(), songLoops);
    withSound((engine) => engine.playSequence(SOURCES.file, passes, rewind));
  }

  function pauseSong(): void {
    const position = songPosition();
    letGo();
    setState("paused");
    setStart(position);
  }

  function seekSong(time: Seconds): void {
    setStart(clamp(time, 0, song()?.length ?? 0));
    if (isSongPlaying()) playSong();
  }

  function songPosition(): Seconds {
    const played = song();
    if (!played || !isSongPlaying()) return start();
    // The voices change with each frame that is drawn, and so move the position on.
    voices();
    return (start() + (currentEngine()?.position(SOURCES.file) ?? 0)) % loopLength(played);
  }

  async function loadSong(file: File): Promise<void> {
    const { LARGEST_MIDI_FILE, readMidiFile } = await import("../../../synth/midi/file.ts");
    // One byte too many is enough for it to be refused.
    const bytes = await file.slice(0, LARGEST_MIDI_FILE + 1).arrayBuffer();
    const events = readMidiFile(new Uint8Array(bytes), SOURCES.file);
    stopSong();
    setSong({ name: file.name, events, length: events.at(-1)?.time ?? 0 });
  }

  return {
    song,
    isSongPlaying,
    isSongPaused,
    songLoops,
    setSongLoops,
    stopSong,
    playSong,
    pauseSong,
    seekSong,
    songPosition,
    loadSong,
  };
}

export type Player = ReturnType<typeof createPlayer>;
