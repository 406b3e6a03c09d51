/** Keeps the open documents and their autosaves alike, in both directions. Storage is the truth. */
import { batch } from "solid-js";
import { run } from "../../../document/history.ts";
import { replaceDocument } from "../../../document/replace.ts";
import * as Storage from "../../../storage/autosaves.ts";
import { uniqueId } from "../../../storage/database.ts";
import type { Messages } from "../messages.ts";
import type { Tabs } from "../platform.ts";
import { createOpenDocument, isUntouchedStandIn, type OpenDocument, type Workspace } from "../workspace.ts";
import type { Unreadable } from "./unreadable.ts";

type Content = Omit<Storage.Autosave, "openedAt">;

/** An open document's place in storage, and what this tab last saw there. */
interface Slot {
  readonly key: string;
  readonly openedAt: number;
  revision: string | null;
  stored: Content | null;
}

const contentOf = ({ title, file, saved, history }: OpenDocument): Content => ({
  title,
  file,
  saved,
  document: history.present.document,
});

interface Arrival extends Storage.StoredAutosave {
  readonly key: string;
}

interface Needs {
  readonly messages: Messages;
  readonly tabs: Tabs;
  readonly unreadable: Unreadable;
  readonly workspace: Workspace;
}

export function createMirror({ messages, tabs, unreadable, workspace }: Needs) {
  const { announce, notify } = messages;
  const { loadFrontKey, tellOtherTabs } = tabs;
  const { reportUnreadable, withdrawReport } = unreadable;
  const {
    activateDocument,
    activeDocumentId,
    addDocument,
    findDocument,
    openDocuments,
    removeDocument,
    unusedTitle,
    updateDocument,
  } = workspace;

  /** By the open document's id. The slot of a closed document stays until its autosave is removed. */
  const slots = new Map<string, Slot>();

  let lastOpenedAt = 0;
  function newSlot(key = uniqueId()): Slot {
    lastOpenedAt = Math.max(Date.now(), lastOpenedAt + 1);
    return { key, openedAt: lastOpenedAt, revision: null, stored: null };
  }

  function slotOf({ id, standIn }: OpenDocument): Slot {
    // Under a fixed key, so that two tabs opened together on a first visit share one example.
    const slot = slots.get(id) ?? newSlot(standIn === "example" ? standIn : undefined);
    slots.set(id, slot);
    return slot;
  }

  /** Whether a document has changes that storage lacks. */
  function isAhead(open: OpenDocument): boolean {
    const { stored } = slotOf(open);
    const content = contentOf(open);
    return (["title", "file", "saved", "document"] as const).some((part) => content[part] !== stored?.[part]);
  }

  /** Makes a change that every tab makes for itself. Storage gets it with the next one. */
  function withoutStoring(id: string, change: () => void): void {
    const before = findDocument(id);
    const wasStored = before && !isAhead(before);
    batch(() => {
      change();
      const after = findDocument(id);
      if (after && wasStored) slotOf(after).stored = contentOf(after);
    });
  }

  const closedSlots = () => [...slots].filter(([id]) => !findDocument(id));

  const hasChangesToStore = (): boolean => openDocuments().some(isAhead) || closedSlots().length > 0;

  /** Another tab wrote first. Its version keeps the slot, and this tab's goes on as a document of its own. */
  function branchOff(id: string): void {
    const open = findDocument(id);
    if (!open) return;
    slots.set(id, newSlot());
    if (isUntouchedStandIn(open)) return;
    const title = unusedTitle(`${open.title} copy`);
    updateDocument(id, { title, file: null });
    notify({
      topic: `branch ${id}`,
      kind: "info",
      text: `“${open.title}” was changed in another tab too. Both versions are kept: this tab's is now “${title}”.`,
    });
  }

  async function storeOne(open: OpenDocument): Promise<boolean> {
    const slot = slotOf(open);
    const stored = contentOf(open);
    const revision = await Storage.writeAutosave(slot.key, slot.revision, {
      ...stored,
      openedAt: slot.openedAt,
    });
    if (revision === null) branchOff(open.id);
    else Object.assign(slot, { revision, stored });
    return revision !== null;
  }

  async function closeOne(id: string, { key, revision }: Slot): Promise<boolean> {
    const closed = revision === null || (await Storage.closeAutosave(key, revision));
    slots.delete(id);
    return closed;
  }

  /** Stores this tab's changes, and says whether it had seen all that it wrote over. One failure stops no other. */
  async function push(): Promise<boolean> {
    // Closings last, so that other tabs never find storage empty and fill it with a blank of their own.
    const results = await Promise.allSettled([
      ...openDocuments().filter(isAhead).map(storeOne),
      ...closedSlots().map(([id, slot]) => closeOne(id, slot)),
    ]);
    if (results.some(({ status }) => status === "fulfilled")) tellOtherTabs();
    for (const result of results) if (result.status === "rejected") throw result.reason;
    return results.every((result) => result.status === "fulfilled" && result.value);
  }

  /** Takes another tab's change as one undo step, unless this tab has changes of its own: `push` settles those. */
  function takeChange(id: string, slot: Slot, { title, file, document, saved, revision }: Arrival): void {
    const open = findDocument(id);
    if (!open || isAhead(open)) return;
    const history =
      document === open.history.present.document
        ? open.history
        : run(open.history, replaceDocument("Change from Another Tab", document));
    const changes = { title, file, history, saved: saved === document ? history.present.document : saved };
    updateDocument(id, changes);
    Object.assign(slot, { revision, stored: contentOf({ ...open, ...changes }) });
  }

  function takeDocument({ key, openedAt, revision, document, saved, title, file }: Arrival): string {
    const open = { ...createOpenDocument(document, title, file), saved };
    slots.set(open.id, { key, openedAt, revision, stored: contentOf(open) });
    addDocument(open);
    return open.id;
  }

  const slotWithKey = (key: string) =>
    [...slots].find(([, slot]) => slot.key === key && slot.revision !== null);

  function takeArrivals(arrivals: readonly Arrival[]): void {
    const frontKey = loadFrontKey();
    const front =
      arrivals.find(({ key }) => key === frontKey) ??
      arrivals.toSorted((a, b) => b.writtenAt - a.writtenAt)[0];
    const standIn = openDocuments().find(
      (open) => isUntouchedStandIn(open) && slotOf(open).revision === null,
    );
    for (const arrival of arrivals.toSorted((a, b) => a.openedAt - b.openedAt)) {
      const known = slotWithKey(arrival.key);
      if (known) {
        takeChange(...known, arrival);
        continue;
      }
      const id = takeDocument(arrival);
      if (!standIn || arrival !== front) continue;
      if (activeDocumentId() === standIn.id) activateDocument(id);
      removeDocument(standIn.id);
    }
  }

  /** A document whose autosave has gone was closed in another tab, or else the site's data was cleared. */
  function takeRemoval(open: OpenDocument, wasClosed: boolean): void {
    if (wasClosed && !isAhead(open)) {
      slots.delete(open.id);
      removeDocument(open.id);
      announce(`“${open.title}” was closed in another tab`);
    } else {
      Object.assign(slotOf(open), { revision: null, stored: null });
    }
  }

  /** Brings in what storage has and this tab lacks. */
  async function pull(): Promise<void> {
    const { revisions, closed } = await Storage.listAutosaves();
    const arrivals: Arrival[] = [];
    for (const [key, revision] of revisions) {
      if (slotWithKey(key)?.[1].revision === revision) continue;
      const autosave = await Storage.readAutosave(key).catch((error: unknown) =>
        reportUnreadable(key, revision, error),
      );
      if (!autosave) continue;
      withdrawReport(key);
      arrivals.push({ ...autosave, key });
    }
    batch(() => {
      const gone = openDocuments().filter(
        (open) => slotOf(open).revision && !revisions.has(slotOf(open).key),
      );
      takeArrivals(arrivals);
      for (const open of gone) takeRemoval(open, closed.has(slotOf(open).key));
    });
  }

  return { slotOf, isAhead, withoutStoring, hasChangesToStore, push, pull };
}

export type Mirror = ReturnType<typeof createMirror>;
