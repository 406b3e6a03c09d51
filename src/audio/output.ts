/** The audio graph: the worklet, with the monitor volume and the meter behind it. */
// Tone's index would bring in the whole library, and open a context of its own on being imported.
import { Analyser } from "tone/build/esm/component/analysis/Analyser.js";
import { Context } from "tone/build/esm/core/context/Context.js";
import { Gain } from "tone/build/esm/core/context/Gain.js";
import { setContext } from "tone/build/esm/core/context/GlobalContext.js";
import workletUrl from "../../worklets/stickpoint.worklet.ts?worker&url";
import type { Seconds } from "../envelope/timing.ts";
import { PROCESSOR_NAME } from "../synth/messages.ts";
import { checkWebAssembly } from "../synth/webassembly.ts";

/** No multiple of a usual buffer, so that the ticks meet the audio clock at every phase of its steps. */
const TICK: Seconds = 0.037;
const VOLUME_GLIDE: Seconds = 0.01;
/** A little more than a screen's frame, so that the meter misses no peak. */
const METER_FRAMES = 1024;

export interface Output {
  readonly context: Context;
  readonly node: AudioWorkletNode;
  setGain(gain: number): void;
  /** The largest recent sample, before the monitor volume. */
  peak(): number;
}

function checkSupport(): void {
  if (typeof AudioContext === "undefined") throw new Error("This browser has no Web Audio.");
  if (!isSecureContext) throw new Error("Browsers run an AudioWorklet only on https or localhost.");
  if (typeof AudioWorkletNode === "undefined") throw new Error("This browser has no AudioWorklet.");
  checkWebAssembly();
}

/** The libraries' loader leaves rejections unhandled, so it gets only a file that is there and parses. */
async function checkWorkletFile(): Promise<void> {
  const response = await fetch(workletUrl).catch(() => null);
  if (!response?.ok) throw new Error("The synthesiser could not be loaded. Check the connection, or reload.");
  const copy = URL.createObjectURL(new Blob([await response.blob()], { type: "text/javascript" }));
  try {
    await new OfflineAudioContext(1, 1, 48_000).audioWorklet.addModule(copy);
  } catch (cause) {
    throw new Error("The synthesiser's file is damaged. Reload the page.", { cause });
  } finally {
    URL.revokeObjectURL(copy);
  }
}

export async function openOutput(gain: number): Promise<Output> {
  checkSupport();
  const context = new Context({ latencyHint: "interactive", lookAhead: 0, updateInterval: TICK });
  setContext(context);
  try {
    // Asked for now, while the gesture still counts. It stays pending where the browser wants another.
    context.resume().catch(() => undefined);
    await checkWorkletFile();
    await context.addAudioWorkletModule(workletUrl);
    const node = context.createAudioWorkletNode(PROCESSOR_NAME, {
      numberOfInputs: 0,
      outputChannelCount: [2],
    });
    const volume = new Gain({ context, gain }).connect(context.rawContext.destination);
    const meter = new Analyser({ context, type: "waveform", size: METER_FRAMES, channels: 2 });
    node.connect(volume.input);
    node.connect((meter.input as Gain).input);
    return {
      context,
      node,
      setGain: (next) => void volume.gain.setTargetAtTime(next, context.currentTime, VOLUME_GLIDE),
      peak: () => Math.max(...[meter.getValue()].flat().map(peakOf)),
    };
  } catch (error) {
    context.dispose();
    throw error;
  }
}

const peakOf = (samples: Float32Array): number =>
  samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
