/** How the user likes to play. None of it belongs to a document. */
import { boolean, integer, maxValue, minValue, nullable, number, picklist, pipe } from "valibot";
import type { Preferences } from "../preferences.ts";

export const PLAY_MODES = ["hold", "one-shot", "latch", "repeat"] as const;
export type PlayMode = (typeof PLAY_MODES)[number];

export const LOWEST_OCTAVE = 0;
export const HIGHEST_OCTAVE = 8;
/** The bottom of the volume slider, in dB, which is silence. */
export const VOLUME_OFF = -48;
/** In seconds. */
export const LONGEST_DURATION = 1800;

const within = (low: number, high: number) => pipe(number(), minValue(low), maxValue(high));

export function createAudition({ preferences }: { preferences: Preferences }) {
  const { createPreference } = preferences;

  const [playMode, setPlayMode] = createPreference<PlayMode>("playMode", picklist(PLAY_MODES), "hold");
  const [testNote, setTestNote] = createPreference("testNote", within(0, 127), 69);
  const [velocity, setVelocity] = createPreference("velocity", within(1, 127), 127);
  /** How long a one-shot or a repeated note is held; null suits it to the envelopes. */
  const [duration, setDuration] = createPreference("duration", nullable(within(0, LONGEST_DURATION)), null);
  const [replaysEdits, setReplaysEdits] = createPreference("replaysEdits", boolean(), false);
  const [volume, setVolume] = createPreference("volume", within(VOLUME_OFF, 0), 0);
  const [showsWaveform, setShowsWaveform] = createPreference("showsWaveform", boolean(), true);
  /** The octave of the computer keyboard's first C. Middle C is C4. */
  const [octave, setOctave] = createPreference(
    "octave",
    pipe(within(LOWEST_OCTAVE, HIGHEST_OCTAVE), integer()),
    4,
  );

  return {
    playMode,
    setPlayMode,
    testNote,
    setTestNote,
    velocity,
    setVelocity,
    duration,
    setDuration,
    replaysEdits,
    setReplaysEdits,
    volume,
    setVolume,
    showsWaveform,
    setShowsWaveform,
    octave,
    setOctave,
  };
}

export type Audition = ReturnType<typeof createAudition>;
