/** When the open documents are stored and reread, and what the user hears of a failure. */
import { createEffect, createSignal } from "solid-js";
import { describeError, type Messages } from "../messages.ts";
import type { Tabs } from "../platform.ts";
import { isEdited, type Workspace } from "../workspace.ts";
import type { Mirror } from "./mirror.ts";

/** A round is followed by a rest as long as itself, so large documents cost little, but no longer than this. */
const LONGEST_REST_MS = 300;
const RETRY_MS = 5000;
/** Storage that is silent for this long is taken to hang. */
const PATIENCE_MS = 5000;

const causeOf = (error: unknown): string =>
  error instanceof DOMException && error.name === "QuotaExceededError"
    ? "The browser's storage is full"
    : describeError(error);

interface Needs {
  readonly messages: Messages;
  readonly mirror: Mirror;
  readonly tabs: Tabs;
  readonly workspace: Workspace;
}

export function createAutosave({ messages, mirror, tabs, workspace }: Needs) {
  const { announce, dismiss, notify } = messages;
  const { hasChangesToStore, isAhead, pull, push, slotOf } = mirror;
  const { isHidden, storeFrontKey, watchOtherTabs } = tabs;
  const { activeDocument, openDocuments } = workspace;

  const [isStarted, setStarted] = createSignal(false);
  let shouldPull = true;
  let running: Promise<void> | null = null;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let trouble: string | null = null;
  let onSettled = () => {};

  /** Each cause is told once, so that a dismissed notice does not return with every edit. */
  function reportTrouble(cause: string | null): void {
    if (cause === trouble) return;
    trouble = cause;
    if (cause === null) {
      dismiss("autosave");
      announce("Autosave is working again");
    } else {
      const text = `Autosave failed: ${cause}\nEarlier autosaves are kept. Use Save to keep what you do now.`;
      notify({ topic: "autosave", kind: "error", text });
    }
  }

  /** Says whether it succeeded. */
  async function runRound(): Promise<boolean> {
    const watchdog = setTimeout(() => {
      reportTrouble("The browser's storage is not answering");
      onSettled();
    }, PATIENCE_MS);
    try {
      if (shouldPull) {
        shouldPull = false;
        await pull();
      }
      if (await push()) onSettled();
      else shouldPull = true;
      reportTrouble(null);
      return true;
    } catch (error) {
      shouldPull = true;
      reportTrouble(causeOf(error));
      onSettled();
      return false;
    } finally {
      clearTimeout(watchdog);
    }
  }

  async function runRounds(): Promise<void> {
    clearTimeout(retry);
    do {
      const startedAt = performance.now();
      if (!(await runRound())) {
        retry = setTimeout(wake, RETRY_MS);
        break;
      }
      storeFrontKey(slotOf(activeDocument()).key);
      // A hidden page may be about to close, and its timers are slowed.
      if (isHidden()) continue;
      const rest = Math.min(LONGEST_REST_MS, performance.now() - startedAt);
      await new Promise((resolve) => setTimeout(resolve, rest));
    } while (shouldPull || hasChangesToStore());
    running = null;
  }

  function wake(): void {
    running ??= runRounds();
  }

  /** Whether closing the page now would lose an edit. */
  const hasUnstoredEdits = (): boolean => openDocuments().some((open) => isEdited(open) && isAhead(open));

  /** Says whether every edit is safe in storage. */
  async function storeNow(): Promise<boolean> {
    wake();
    await running;
    return !hasUnstoredEdits();
  }

  /**
   * Resolves once this tab and storage hold the same documents, or storage has failed or is taken to hang.
   * Any sooner, the user could edit an example that another tab's is about to replace.
   */
  async function startAutosave(): Promise<void> {
    watchOtherTabs(() => {
      shouldPull = true;
      wake();
    });
    await new Promise<void>((resolve) => {
      onSettled = resolve;
      wake();
    });
    setStarted(true);
  }

  createEffect(() => {
    if (!isStarted()) return;
    const front = slotOf(activeDocument());
    if (front.revision !== null) storeFrontKey(front.key);
    if (hasChangesToStore()) wake();
  });

  return { withoutStoring: mirror.withoutStoring, hasUnstoredEdits, storeNow, startAutosave };
}

export type Autosave = ReturnType<typeof createAutosave>;
