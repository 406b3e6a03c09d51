/** The ways to play that the table of actions does not list. */
export const PLAYING_KEYS: readonly { readonly how: string; readonly does: string }[] = [
  { how: "Hold Space, or Play", does: "Hold a note, also in the middle of a drag" },
  { how: "A S D F G H J K L ; '", does: "Play the white keys from C. They go by position, on any layout" },
  { how: "W E T Y U O P", does: "Play the black keys" },
  { how: "Z and X", does: "Shift those keys an octave down or up" },
  { how: "Esc", does: "Stop all sound" },
  { how: "Drop a MIDI file", does: "Play it through the envelopes" },
  { how: "Drop a recording", does: "Use it as the tone, or trace its loudness" },
];
