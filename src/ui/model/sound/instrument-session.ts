/** Keeps Csound playing the instrument of the current envelope, through edits and faults. Loaded on first use. */
import { createComputed, createEffect, createMemo, createSignal, on, untrack } from "solid-js";
import { startCsoundThread } from "../../../audio/csound-thread.ts";
import type { Engine } from "../../../audio/engine.ts";
import type { Document, Lane } from "../../../document/document.ts";
import { Refusal } from "../../../envelope/envelope.ts";
import type { Seconds } from "../../../envelope/timing.ts";
import { type Arrangement, type Keying, plainDuration } from "../../../instrument/arrangement.ts";
import { describeFault, type Fault } from "../../../instrument/fault.ts";
import type { Verdict } from "../../../instrument/playing/player.ts";
import type { Recording } from "../../../instrument/playing/recording.ts";
import { Supervisor } from "../../../instrument/supervisor.ts";
import type { Editor } from "../editor.ts";
import type { Messages } from "../messages.ts";
import type { SourceState } from "../source.ts";
import type { Workspace } from "../workspace.ts";
import type { Comparison } from "./comparison.ts";
import { arrangeLane, isLaneOf, playheadPatch, type Version } from "./instrument-lanes.ts";
import { createRecorder } from "./instrument-recorder.ts";
import { SOURCES } from "./notes.ts";
import { createPace } from "./pace.ts";
import type { Sound } from "./sound.ts";

export { fetchCsound } from "../../../audio/csound-file.ts";

const TOPIC = "instrument";
/** With the watchdog's own steps, this stays under two seconds. */
const PATIENCE: Seconds = 1.5;

export interface SessionNeeds {
  readonly comparison: Comparison;
  readonly editor: Editor;
  readonly messages: Messages;
  readonly sound: Sound;
  readonly source: SourceState;
  readonly workspace: Workspace;
  readonly isChosen: () => boolean;
}

const SEQUELS = {
  newest: "",
  earlier: "The last version that worked plays on.",
  "stand-in": "The test tone stands in.",
};

export function createSession(needs: SessionNeeds, module: WebAssembly.Module) {
  const { comparison, editor, isChosen, messages, sound, source, workspace } = needs;

  /** The p-fields that the user has named for the keyboards, by document and instrument. */
  const [keyings, setKeyings] = createSignal<ReadonlyMap<string, Partial<Keying>>>(new Map());
  const keyingName = (instrument: string) => `${workspace.activeDocumentId()} ${instrument}`;
  const laneId = createMemo(() => editor.lane().id);

  function versionOf(document: Document): Version {
    const isDragged = untrack(() => editor.isGesturing() && !comparison.hearsKept());
    return { document, beforeDrag: isDragged ? untrack(workspace.activeHistory).present.document : document };
  }

  /** Throws a `Refusal` if there is no instrument to play. */
  function arrangementOf(document: Document): Arrangement {
    const found = arrangeLane(versionOf(document), laneId());
    return { ...found, ...keyings().get(keyingName(found.note.instrument)) };
  }

  const paced = createPace(comparison.heardDocument, editor.isGesturing);
  const heard = createMemo(
    (): Arrangement | Fault | null => {
      try {
        return isChosen() ? paced.withValue(arrangementOf) : null;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { kind: "code", message: error.message, line: null };
      }
    },
    null,
    // Zooming or renaming makes a new document, but no new sound.
    { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
  );
  /** While the code is too broken to be arranged, the last that was. */
  const arrangement = createMemo((last: Arrangement | null) => {
    const now = heard();
    return now && "message" in now ? last : now;
  }, null);

  const [verdict, setVerdict] = createSignal<Verdict | null>(null, {
    equals: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });
  let live: { readonly supervisor: Supervisor; readonly engine: Engine } | null = null;

  function disconnect(): void {
    live?.supervisor.close();
    live?.engine.connectPlayer(null);
    live = null;
  }

  function connect(engine: Engine): Supervisor {
    const supervisor = new Supervisor(startCsoundThread, module, {
      patience: PATIENCE,
      onVerdict: setVerdict,
      onFailure({ fault }) {
        disconnect();
        setVerdict({ fault, plays: "stand-in" });
      },
    });
    const { port1, port2 } = new MessageChannel();
    engine.connectPlayer(port1);
    supervisor.order({
      type: "play",
      port: port2,
      sampleRate: engine.sampleRate,
      plainSource: SOURCES.transport,
    });
    live = { supervisor, engine };
    return supervisor;
  }

  // Each document has a worker of its own, so that none plays on with another's last good instrument.
  const stage = createMemo(() => [isChosen(), sound.currentEngine(), workspace.activeDocumentId()], [], {
    equals: (a, b) => a.every((each, index) => each === b[index]),
  });
  createComputed(
    on([stage, heard], ([now, code], before) => {
      const engine = sound.currentEngine();
      if (now !== before?.[0]) {
        disconnect();
        setVerdict(null);
      }
      if (!code || !engine) return;
      if (!("message" in code))
        return (live?.supervisor ?? connect(engine)).order({ type: "load", arrangement: code });
      const hasWorked = live !== null && verdict()?.plays !== "stand-in";
      setVerdict({ fault: code, plays: hasWorked ? "earlier" : "stand-in" });
    }),
  );

  const isPlaying = createMemo(() => arrangement() !== null && verdict()?.plays !== "stand-in");

  createComputed(() => {
    const playing = isPlaying() && arrangement();
    sound.setSubstitute(playing ? playheadPatch(versionOf(comparison.heardDocument()), playing) : null);
  });

  createEffect(
    on(verdict, (now) => {
      const { line = null, message = "" } = now?.fault ?? {};
      source.setFaults(line === null ? [] : [{ line, message }]);
      if (!now?.fault) return messages.dismiss(TOPIC);
      const text = `${describeFault(now.fault).replace(/\.?$/, ".")} ${SEQUELS[now.plays]}`;
      messages.notify({ topic: TOPIC, kind: "error", text });
    }),
  );

  function setKeying(keying: Partial<Keying>): void {
    const name = keyingName(arrangement()?.note.instrument ?? "");
    setKeyings((all) => new Map(all).set(name, { ...all.get(name), ...keying }));
  }

  const { preview, ...recorder } = createRecorder(module, PATIENCE, isChosen);
  /** What is being played, unless it has a fault. */
  const judged = createMemo(() => (verdict()?.fault === null ? arrangement() : null));

  /** The first `limit` seconds of the chosen note, if `lane` is part of it. Its faults are told when it is played. */
  async function previewOf(lane: Lane, hold: Seconds, limit: Seconds): Promise<Recording | null> {
    const playing = judged();
    if (!playing || !isLaneOf(playing, versionOf(editor.liveDocument()), lane)) return null;
    const notes = [{ start: 0, hold: lane.envelope.sticky === null ? undefined : hold, limit }];
    return preview({ arrangement: playing, notes }).catch(() => null);
  }

  return {
    ...recorder,
    previewOf,
    judged,
    arrangement,
    arrangementOf,
    isPlaying,
    /** Whether Csound has judged the code, so that it is known what a note will be played on. */
    isReady: () => verdict() !== null,
    duration: (): Seconds | undefined => {
      const playing = arrangement();
      return playing ? plainDuration(playing.note) : undefined;
    },
    setKeying,
  };
}

export type Session = ReturnType<typeof createSession>;
