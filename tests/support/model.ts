/** The editor's model without a browser. The storage code is the real one, over an IndexedDB in memory. */
import "fake-indexeddb/auto";
import { deleteDB } from "idb";
import { afterEach, expect, vi } from "vitest";
import { setPointY } from "../../src/document/fields.ts";
import { listAutosaves, readAutosave } from "../../src/storage/autosaves.ts";
import { createModel } from "../../src/ui/model/model.ts";
import { isEdited } from "../../src/ui/model/workspace.ts";

/** The tabs that are open in this test, and the preferences that they share. */
const openTabs = new Set();
const preferences = new Map();

afterEach(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  for (const tab of [...openTabs]) await tab.close();
  preferences.clear();
  await deleteDB("stickpoint");
});

/**
 * A model, as one tab of the browser. A `deaf` one hears nothing from the others until `comeBack`.
 * Its questions are noted in `asked`, and answered from `answers`; with none left, they are cancelled.
 */
export function createTab({ deaf = false, frontKey = null, prompts = {} } = {}) {
  const [cues, watchers, answers, asked] = [[], [], [], []];
  const tellOthers = (tell) => openTabs.forEach((other) => other === tab || other.deaf || tell(other));
  const answer = async (question) => (asked.push(question), answers.shift());
  const model = createModel({
    prompts: { ask: answer, askName: answer, ...prompts },
    store: {
      loadPreference: (name) => structuredClone(preferences.get(name)),
      storePreference(name, value) {
        preferences.set(name, JSON.parse(JSON.stringify(value)));
        tellOthers((other) => other.watchers.forEach(([watched, call]) => watched === name && call()));
      },
      watchPreference: (name, call) => watchers.push([name, call]),
    },
    tabs: {
      tellOtherTabs: () => tellOthers((other) => other.comeBack()),
      watchOtherTabs: (cue) => cues.push(cue),
      loadFrontKey: () => tab.frontKey,
      storeFrontKey: (key) => (tab.frontKey = key),
      isHidden: () => false,
    },
  });
  const tab = {
    ...model,
    ...{ model, deaf, frontKey, watchers, answers, asked },
    comeBack: () => cues.forEach((cue) => cue()),
    async close() {
      openTabs.delete(tab);
      if (cues.length > 0) await model.autosave.storeNow();
    },
    /** The titles, with `*` after an edited document and brackets around the one in front. */
    titles: () =>
      model.workspace.openDocuments().map((open) => {
        const title = open.title + (isEdited(open) ? "*" : "");
        return open.id === model.workspace.activeDocumentId() ? `[${title}]` : title;
      }),
    show: (place) => model.workspace.activateDocument(model.workspace.openDocuments()[place].id),
    y: () => model.editor.lane().envelope.points[0].y,
    setY: (y) => model.editor.apply(setPointY(y)),
    status: () => model.messages.status().text,
    notices: () =>
      model.messages
        .notices()
        .map(({ text }) => text)
        .join("\n"),
    takeOffer: (label) =>
      model.messages
        .notices()
        .flatMap(({ offers = [] }) => offers)
        .find((offer) => offer.label === label)
        .run(),
  };
  openTabs.add(tab);
  return tab;
}

/** A tab with autosave running. */
export async function visit(options) {
  const tab = createTab(options);
  await tab.autosave.startAutosave();
  return tab;
}

export async function revisit(tab) {
  await tab.close();
  return visit({ frontKey: tab.frontKey });
}

/** For each autosave in order, its title and the y of its first point. */
export async function stored() {
  const keys = [...(await listAutosaves()).revisions.keys()];
  const autosaves = await Promise.all(keys.map((key) => readAutosave(key).catch(() => ({ openedAt: 0 }))));
  return autosaves
    .filter(Boolean)
    .sort((a, b) => a.openedAt - b.openedAt)
    .map(({ title, document }) =>
      document ? `${title}: ${document.lanes[0].envelope.points[0].y}` : "unreadable",
    );
}

const soon = (read) => expect.poll(read, { interval: 5 });
export const expectStored = (...expected) => soon(stored).toEqual(expected);
export const expectTitles = (tab, ...expected) => soon(tab.titles).toEqual(expected);
export const expectY = (tab, y) => soon(tab.y).toBe(y);
