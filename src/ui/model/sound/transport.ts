/** What Play and Space do in each mode, and the replay after an edit. */
import { createComputed, createEffect, createSignal, on } from "solid-js";
import type { Note, Shot } from "../../../audio/engine.ts";
import type { Patch } from "../../../synth/patch.ts";
import type { Workspace } from "../workspace.ts";
import type { Audition } from "./audition.ts";
import type { Instrument } from "./instrument.ts";
import { SOURCES } from "./notes.ts";
import type { Sound } from "./sound.ts";

const source = SOURCES.transport;

const HEARD = ["envelope", "timing", "role", "range", "muted", "solo"] as const;

const soundsTheSame = (a: Patch, b: Patch): boolean =>
  a.tone === b.tone &&
  a.lanes.length === b.lanes.length &&
  a.lanes.every((lane, index) => HEARD.every((key) => lane[key] === b.lanes[index]?.[key]));

interface Needs {
  readonly audition: Audition;
  readonly instrument: Instrument;
  readonly sound: Sound;
  readonly workspace: Workspace;
}

export function createTransport({ audition, instrument, sound, workspace }: Needs) {
  const { duration, playMode, replaysEdits, testNote, velocity } = audition;
  const { currentEngine, ifSounding, onSilence, stopEverything, withSound } = sound;
  const { activeDocumentId, activeHistory } = workspace;

  /** The note that is held, latched or repeating. */
  const [playing, setPlaying] = createSignal<(Note & { readonly repeats: boolean }) | null>(null);
  const isPlaying = (): boolean => playing() !== null;

  const testShot = (): Shot => ({
    source,
    note: testNote(),
    velocity: velocity(),
    hold: duration() ?? instrument.playing()?.duration(),
  });

  /** Whether the last thing that Play started was a one-shot, which the next may cut short. */
  let playedShot = false;

  function endShot(how: "let-go" | "sound-off"): void {
    if (playedShot) ifSounding((engine) => engine.stop(source, how));
    playedShot = false;
  }

  function end(): void {
    const ended = playing();
    if (!ended) return;
    setPlaying(null);
    ifSounding((engine, delay) =>
      ended.repeats ? engine.stop(source, "let-go") : engine.lift(ended, delay),
    );
  }

  function begin(repeats: boolean): void {
    endShot("let-go");
    const note = { source, note: testNote(), velocity: velocity() };
    setPlaying({ ...note, repeats });
    withSound((engine, delay) => (repeats ? engine.repeat(testShot) : engine.press(note, delay)));
  }

  function playOnce(): void {
    end();
    endShot("let-go");
    playedShot = true;
    withSound((engine) => engine.playShot(testShot()));
  }

  function pressPlay(): void {
    if (playMode() === "one-shot") playOnce();
    else if (!isPlaying()) begin(playMode() === "repeat");
    else if (playMode() !== "hold") end();
  }

  function releasePlay(): void {
    if (playMode() === "hold") end();
  }

  /** For a press that has no length, such as a menu item's. */
  const clickPlay = (): void => (playMode() === "hold" ? playOnce() : pressPlay());

  /** An edit that is being heard on a held note, or in a file, needs no replay. */
  function replay(): void {
    if (isPlaying() || currentEngine()?.isPlayedBesides(source)) return;
    endShot("sound-off");
    playOnce();
  }

  onSilence(() => setPlaying(null));
  createComputed(on(activeDocumentId, stopEverything, { defer: true }));
  createComputed(on(playMode, end, { defer: true }));
  const committed = () => ({ id: activeDocumentId(), document: activeHistory().present.document });
  createEffect(
    on(committed, (now, before) => {
      if (!replaysEdits() || before?.id !== now.id) return;
      const hasNewCode = instrument.isChosen() && before.document.source !== now.document.source;
      if (hasNewCode || !soundsTheSame(before.document, now.document)) replay();
    }),
  );

  return { isPlaying, testShot, pressPlay, releasePlay, clickPlay };
}

export type Transport = ReturnType<typeof createTransport>;
