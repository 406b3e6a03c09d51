/** Starts the audio engine on the first gesture, holds what is played until it runs, and says why if it cannot. */
import { createComputed, createSignal, on } from "solid-js";
import type { Engine } from "../../../audio/engine.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import type { Patch } from "../../../synth/patch.ts";
import { describeError, type Messages } from "../messages.ts";
import { type Audition, VOLUME_OFF } from "./audition.ts";
import type { Comparison } from "./comparison.ts";
import type { Monitor } from "./monitor.ts";

/** `delay` is 0, but for what waited for the engine: that is played with the spacing that it had. */
type Performance = (engine: Engine, delay: Seconds) => unknown;

const TOPIC = "sound";
const PATIENCE_MS = 4000;
/** What has waited longer than this is no longer expected. */
const STALE_MS = 15_000;
export const loadEngine = () => import("../../../audio/engine.ts");

interface Needs {
  readonly audition: Audition;
  readonly comparison: Comparison;
  readonly messages: Messages;
  readonly monitor: Monitor;
}

export function createSound({ audition, comparison, messages, monitor }: Needs) {
  const { volume } = audition;
  const { heardDocument } = comparison;
  const { dismiss, notify } = messages;
  const { watch } = monitor;

  let engine: Engine | null = null;
  let state: "closed" | "opening" | "open" | "failed" = "closed";
  let waiting: { readonly at: DOMHighResTimeStamp; readonly run: Performance }[] = [];
  let reminder: ReturnType<typeof setTimeout> | undefined;
  const silenceListeners: (() => void)[] = [];

  const gain = () => (volume() === VOLUME_OFF ? 0 : 10 ** (volume() / 20));

  /** The engine, if sound has started. */
  const [currentEngine, setCurrentEngine] = createSignal<Engine | null>(null);
  /** What the synth is given in place of the document, while the document's own instrument sounds the notes. */
  const [substitute, setSubstitute] = createSignal<Patch | null>(null);
  /** Notes wait while that instrument is on its way. */
  const [isHeldBack, setHeldBack] = createSignal(false);
  const patch = () => substitute() ?? heardDocument();

  /** Has `listener` called whenever all the sound is stopped. */
  const onSilence = (listener: () => void): void => void silenceListeners.push(listener);

  function stopWaiting(): void {
    waiting = [];
    clearTimeout(reminder);
    reminder = undefined;
  }

  function stopEverything(): void {
    stopWaiting();
    engine?.stopAll();
    for (const listener of silenceListeners) listener();
  }

  function fail(cause: string): void {
    setCurrentEngine((engine = null));
    state = "failed";
    watch(null);
    stopEverything();
    notify({ topic: TOPIC, kind: "error", text: `${cause}\nEditing and export still work.` });
  }

  function playWaiting(): void {
    if (!engine?.isRunning || isHeldBack()) return;
    const fresh = waiting.filter(({ at }) => performance.now() - at < STALE_MS);
    stopWaiting();
    dismiss(TOPIC);
    for (const { at, run } of fresh) run(engine, (at - (fresh[0]?.at ?? at)) / 1000);
    watch(engine);
  }

  async function open(): Promise<void> {
    state = "opening";
    try {
      const { Engine } = await loadEngine();
      engine = await Engine.open({
        patch: patch(),
        gain: gain(),
        onStateChange: playWaiting,
        onCrash: () => fail("Sound stopped, because the synthesiser failed. Play a note to start it again."),
      });
      state = "open";
      engine.setPatch(patch());
      engine.setGain(gain());
      setCurrentEngine(engine);
      // The gesture that lets sound start may have come while the engine was loading.
      wake();
      playWaiting();
    } catch (error) {
      fail(`Sound cannot start: ${describeError(error)}`);
    }
  }

  /** Browsers start sound only during a gesture: call this on each. */
  function wake(): void {
    if (state === "closed") void open();
    if (!engine || engine.isRunning) return;
    engine.resume().catch((error: unknown) => fail(`Sound cannot start: ${describeError(error)}`));
  }

  function remind(): void {
    if (engine?.isRunning) return;
    const text =
      "Sound has not started yet. The browser may be waiting for a click or a key press, or for an output device.";
    notify({ topic: TOPIC, kind: "info", text });
  }

  /** Runs `run` now, or as soon as there is sound. After a failure, it tries to start the sound again. */
  function withSound(run: Performance): void {
    if (engine?.isRunning && !isHeldBack()) {
      if (waiting.length > 0) playWaiting();
      run(engine, 0);
      return watch(engine);
    }
    waiting.push({ at: performance.now(), run });
    reminder ??= setTimeout(remind, PATIENCE_MS);
    if (state === "failed") state = "closed";
    wake();
  }

  /** For the end of a note, which needs no sound if its start had none. */
  function ifSounding(run: Performance): void {
    if (engine || waiting.length > 0) withSound(run);
  }

  // Made before any graph is, so that the worklet hears of an edit before the graphs are redrawn.
  createComputed(() => {
    const next = patch();
    engine?.setPatch(next);
  });
  createComputed(on(isHeldBack, () => waiting.length > 0 && playWaiting(), { defer: true }));
  createComputed(() => {
    const next = gain();
    engine?.setGain(next);
  });

  return {
    currentEngine,
    onSilence,
    stopEverything,
    wake,
    withSound,
    ifSounding,
    setSubstitute,
    setHeldBack,
  };
}

export type Sound = ReturnType<typeof createSound>;
