/** The MIDI file that is loaded, and its player. */
import { createSignal } from "solid-js";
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

function* passesOf(played: Song, loops: () => boolean): Generator<TimedEvent, void> {
  let start = 0;
  do {
    for (const event of played.events) yield { ...event, time: start + event.time };
    start += loopLength(played);
  } while (loops());
}

export function createPlayer({ monitor, sound }: { monitor: Monitor; sound: Sound }) {
  const { voices } = monitor;
  const { currentEngine, ifSounding, onSilence, withSound } = sound;

  const [song, setSong] = createSignal<Song | null>(null);
  const [isSongPlaying, setSongPlaying] = createSignal(false);
  const [songLoops, setSongLoops] = createSignal(false);

  onSilence(() => setSongPlaying(false));

  function stopSong(): void {
    if (isSongPlaying()) ifSounding((engine) => engine.stop(SOURCES.file, "let-go"));
    setSongPlaying(false);
  }

  function playSong(): void {
    const played = song();
    if (!played) return;
    stopSong();
    setSongPlaying(true);
    const passes = passesOf(played, songLoops);
    withSound((engine) => engine.playSequence(SOURCES.file, passes, () => setSongPlaying(false)));
  }

  function songPosition(): Seconds {
    const played = song();
    // The voices change with each frame that is drawn, and so move the position on.
    voices();
    return played && isSongPlaying()
      ? (currentEngine()?.position(SOURCES.file) ?? 0) % loopLength(played)
      : 0;
  }

  async function loadSong(file: File): Promise<void> {
    const { LARGEST_MIDI_FILE, readMidiFile } = await import("../../../synth/midi-file.ts");
    // One byte too many is enough for it to be refused.
    const bytes = await file.slice(0, LARGEST_MIDI_FILE + 1).arrayBuffer();
    const events = readMidiFile(new Uint8Array(bytes), SOURCES.file);
    stopSong();
    setSong({ name: file.name, events, length: events.at(-1)?.time ?? 0 });
  }

  return { song, isSongPlaying, songLoops, setSongLoops, stopSong, playSong, songPosition, loadSong };
}

export type Player = ReturnType<typeof createPlayer>;
