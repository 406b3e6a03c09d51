/** Uncompressed recordings, decoded alike in every browser. The others are named by their first bytes. */
import { Refusal } from "../../envelope/envelope.ts";
import type { Hertz } from "../patch.ts";
import { findAiffSamples } from "./aiff.ts";
import { findNextSamples } from "./next.ts";
import { findWavSamples } from "./riff.ts";
import { damaged, monoOf, type OtherFormat, type StoredSamples } from "./samples.ts";

export interface Recording {
  readonly sampleRate: Hertz;
  /** The mean of its channels. */
  readonly samples: Float32Array<ArrayBuffer>;
}

const LOWEST_RATE: Hertz = 1000;
const HIGHEST_RATE: Hertz = 768_000;
const SIGNATURE_BYTES = 20;

const SIGNATURES: readonly [RegExp, string | ((file: Uint8Array) => StoredSamples | OtherFormat)][] = [
  [/^(RIFF|RIFX|RF64)....WAVE/s, findWavSamples],
  [/^FORM....AIF[FC]/s, findAiffSamples],
  [/^(\.snd|dns\.|\.sd\0|\0ds\.)/, findNextSamples],
  [/^caff/, "Core Audio Format (CAF)"],
  [/^riff\x2e\x91/, "Wave64"],
  [/^(d\xa3.\0|\0.\xa3d)/s, "IRCAM's sound format"],
  [/^FORM....(8SVX|16SV)/s, "Amiga IFF"],
  [/^Creative Voice/, "Creative Voice (VOC)"],
  [/^NIST_1A/, "NIST SPHERE"],
  [/^wvpk/, "WavPack"],
  [/^MAC /, "Monkey's Audio"],
  [/^0&\xb2u/, "Windows Media Audio"],
  [/^#!AMR/, "AMR"],
  [/^(DSD |FRM8)/, "DSD"],
  [/^fLaC/, "FLAC"],
  [/^OggS/, "Ogg"],
  [/^....ftyp/s, "MPEG-4 audio"],
  [/^.E\xdf\xa3/s, "WebM"],
  [/^\xff[\xf0\xf1\xf8\xf9]/, "AAC"],
  [/^(ID3|\xff[\xe2-\xff])/, "MP3"],
];

/**
 * A WAV, AIFF, AIFC or NeXT/Sun file at its own rate; or the name of another format; or null, for bytes of no
 * known kind. Throws a `Refusal` with the cause if the file is damaged.
 */
export function readRecording(file: Uint8Array): Recording | OtherFormat | null {
  const start = String.fromCharCode(...file.subarray(0, SIGNATURE_BYTES));
  const kind = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (typeof kind !== "function") return kind ? { other: kind } : null;
  const stored = kind(file);
  if ("other" in stored) return stored;
  const { sampleRate, channelCount } = stored;
  if (channelCount === 0) throw damaged("it has no channels");
  if (!(sampleRate >= LOWEST_RATE && sampleRate <= HIGHEST_RATE)) {
    throw new Refusal(`A recording's sample rate must be from 1 to 768 kHz, not ${sampleRate} Hz`);
  }
  const samples = monoOf(stored);
  if (samples.length === 0) throw new Refusal("The recording has no samples");
  return { sampleRate, samples };
}
