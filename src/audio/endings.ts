/** The file names of recordings. Some systems call Csound's files audio, so a file's type does not tell. */

const ALWAYS_READ = [".wav", ".wave", ".aif", ".aiff", ".aifc", ".snd", ".au"];
const LEFT_TO_THE_BROWSER = {
  ".flac": "audio/flac",
  ".mp3": "audio/mpeg",
  ".ogg": 'audio/ogg; codecs="vorbis"',
  ".oga": 'audio/ogg; codecs="vorbis"',
  ".opus": 'audio/ogg; codecs="opus"',
  ".m4a": 'audio/mp4; codecs="mp4a.40.2"',
  ".aac": "audio/aac",
  ".caf": "audio/x-caf",
  ".webm": 'audio/webm; codecs="opus"',
};
const ONLY_NAMED = ".w64 .sf .ircam .8svx .voc .sph .wv .ape .wma .amr .dsf .dff".split(" ");

/** With those that cannot be read, which are refused by the name of their format. */
export const RECORDING_ENDINGS = [...ALWAYS_READ, ...Object.keys(LEFT_TO_THE_BROWSER), ...ONLY_NAMED];

/** What a file picker may offer in this browser. */
export function readableEndings(): string[] {
  const player = new Audio();
  const played = Object.entries(LEFT_TO_THE_BROWSER).filter(([, type]) => player.canPlayType(type) !== "");
  return [...ALWAYS_READ, ...played.map(([ending]) => ending)];
}
