/** What Export WAV was last asked for. */
import { createSignal } from "solid-js";
import { picklist } from "valibot";
import type { BitDepth } from "../../../synth/wav.ts";
import type { Preferences } from "../preferences.ts";

export type WavContent = "note" | "phrase" | "song" | "control";

export const RATES = [8000, 11_025, 16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000];

export function createWavSettings({ preferences }: { preferences: Preferences }) {
  const { createPreference } = preferences;

  const [content, setContent] = createSignal<WavContent>("note");
  const [sampleRate, setSampleRate] = createPreference("wavRate", picklist(RATES), 48_000);
  const [soundBits, setSoundBits] = createPreference<BitDepth>(
    "wavBits",
    picklist(["16", "24", "32f"]),
    "24",
  );
  const [controlBits, setControlBits] = createSignal<BitDepth>("32f");
  const bits = () => (content() === "control" ? controlBits() : soundBits());

  return {
    content,
    setContent,
    sampleRate,
    setSampleRate,
    soundBits,
    setSoundBits,
    controlBits,
    setControlBits,
    bits,
  };
}

export type WavSettings = ReturnType<typeof createWavSettings>;
