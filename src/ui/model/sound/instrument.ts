/**
 * The choice to hear a document's own Csound instrument. It is leave to run the document's code, so it is in no
 * file, link or autosave: only `choose` gives it, and it lasts while the document is open in this tab.
 */
import { createComputed, createMemo, createSignal, getOwner, runWithOwner } from "solid-js";
import { describeError } from "../messages.ts";
import type { Session, SessionNeeds } from "./instrument-session.ts";

const TOPIC = "instrument";

export function createInstrument(needs: Omit<SessionNeeds, "isChosen">) {
  const { editor, messages, sound, workspace } = needs;
  const owner = getOwner();
  const [chosen, setChosen] = createSignal<readonly string[]>([]);
  const [loaded, setLoaded] = createSignal<Session | null>(null);
  /** How much of Csound has arrived, from 0 to 1; null unless it is on its way. */
  const [progress, setProgress] = createSignal<number | null>(null);

  const isOffered = createMemo(() => editor.liveDocument().source?.format === "csound");
  const isChosen = createMemo(() => isOffered() && chosen().includes(workspace.activeDocumentId()));

  async function load(): Promise<void> {
    setProgress(0);
    try {
      const { createSession, fetchCsound } = await import("./instrument-session.ts");
      const module = await fetchCsound(setProgress);
      runWithOwner(owner, () => setLoaded(createSession({ ...needs, isChosen }, module)));
    } catch (error) {
      setChosen([]);
      const text = `Csound could not be loaded: ${describeError(error)}\nCheck the connection, and choose the instrument again.`;
      messages.notify({ topic: TOPIC, kind: "error", text });
    }
    setProgress(null);
  }

  function choose(isWanted: boolean): void {
    const id = workspace.activeDocumentId();
    setChosen((ids) => [...ids.filter((each) => each !== id), ...(isWanted ? [id] : [])]);
    messages.dismiss(TOPIC);
    if (!isWanted) return;
    sound.wake();
    if (!loaded() && progress() === null) void load();
  }

  createComputed(() => sound.setHeldBack(isChosen() && !loaded()?.isReady()));

  /** Null while the test tone is heard, whether by choice or as a stand-in. */
  const playing = (): Session | null => (isChosen() && loaded()?.isPlaying() ? loaded() : null);
  const session = (): Session | null => (isChosen() ? loaded() : null);

  return { isOffered, isChosen, progress, choose, session, playing };
}

export type Instrument = ReturnType<typeof createInstrument>;
