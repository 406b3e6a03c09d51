import { beforeEach, describe, expect, it, vi } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { parseDocument } from "../../../src/document/file.ts";
import { saveBlob } from "../../../src/storage/download.ts";
import { openFiles, openRecent } from "../../../src/ui/model/documents/open.ts";
import { close, closeAll, save, saveAs } from "../../../src/ui/model/documents/save.ts";
import { storedFixture } from "../../support/documents.ts";
import { Handle } from "../../support/handle.ts";
import { createTab } from "../../support/model.ts";

vi.mock("../../../src/storage/download.ts");

const BELL = "bell.stickpoint.json";
const BELL_TEXT = storedFixture("version-1.stickpoint.json");
const firstY = (text) => parseDocument(text).lanes[0].envelope.points[0].y;

/** The system's Save dialog, which chooses `picked`, or is cancelled while that is null. */
let picked;
beforeEach(() => {
  picked = null;
  saveBlob.mockClear();
  vi.stubGlobal("FileSystemFileHandle", Handle);
  vi.stubGlobal("window", {
    showSaveFilePicker: async () => picked ?? Promise.reject(new DOMException("", "AbortError")),
  });
});

const onFront = (act) => (tab) => act(tab.model, tab.workspace.activeDocumentId());
const [saveFront, saveFrontAs, closeFront] = [save, saveAs, close].map(onFront);

async function openBell() {
  const [tab, file] = [createTab(), new Handle(BELL, BELL_TEXT)];
  await openFiles(tab.model, [await file.getFile()]);
  tab.setY(0.25);
  return { tab, file };
}

describe("a file that can be written in place", () => {
  it("is saved without a question, twice in a row too", async () => {
    const { tab, file } = await openBell();
    expect(await Promise.all([saveFront(tab), saveFront(tab)])).toEqual([true, true]);
    expect([firstY(file.text), tab.asked, tab.status()]).toEqual([0.25, [], `Saved ${BELL}`]);
  });

  it("has an edited mark that follows the history", async () => {
    const { tab } = await openBell();
    const steps = [
      () => saveFront(tab),
      () => tab.setY(0.5),
      tab.editor.undo,
      tab.editor.undo,
      () => tab.setY(0.75),
    ];
    const marks = [];
    for (const step of steps) marks.push((await step(), tab.titles()[1]));
    expect(marks).toEqual(["[bell]", "[bell*]", "[bell]", "[bell*]", "[bell*]"]);
  });

  it("is left alone by Save As", async () => {
    const { tab, file } = await openBell();
    picked = new Handle("gong.stickpoint.json");
    await saveFrontAs(tab);
    expect([tab.titles()[1], firstY(picked.text), file.text]).toEqual(["[gong]", 0.25, BELL_TEXT]);
  });

  it("keeps its text, and the document its mark, when the write fails", async () => {
    const { tab, file } = await openBell();
    file.failure = "Disk full";
    await expect(saveFront(tab)).rejects.toThrow("Disk full");
    expect([tab.titles()[1], file.text]).toEqual(["[bell*]", BELL_TEXT]);
  });

  it("is replaced only on request once another program has changed it", async () => {
    const { tab, file } = await openBell();
    file.put("theirs");
    expect([await saveFront(tab), file.text]).toEqual([false, "theirs"]);
    tab.answers.push("Replace");
    await saveFront(tab);
    expect([tab.titles()[1], firstY(file.text)]).toEqual(["[bell]", 0.25]);
  });

  it("only comes to the front when it is opened again", async () => {
    const { tab, file } = await openBell();
    tab.show(0);
    await openFiles(tab.model, [await file.getFile()]);
    expect(tab.titles()).toEqual(["Example", "[bell*]"]);
  });
});

describe("closing", () => {
  it("offers Save, Don't Save and Cancel, which also ends Close All", async () => {
    const tab = createTab();
    window.showSaveFilePicker = undefined;
    tab.setY(0.25);
    for (const title of ["Second", "Third"]) {
      tab.workspace.openUntitled(createDocument(), title);
      tab.setY(0.5);
    }
    tab.answers.push("Save", "Don't Save");
    await closeAll(tab.model);
    const [[blob, name], ...others] = saveBlob.mock.calls;
    expect([name, firstY(await blob.text()), others]).toEqual(["Example.stickpoint.json", 0.25, []]);
    expect(tab.titles()).toEqual(["[Third*]"]);
  });

  it("is given up when the save before it is cancelled", async () => {
    const tab = createTab();
    tab.setY(0.25);
    tab.answers.push("Save");
    expect([await closeFront(tab), tab.titles(), tab.notices()]).toEqual([false, ["[Example*]"], ""]);
  });

  it("leaves a blank document in place of the last", async () => {
    const tab = createTab();
    await closeFront(tab);
    expect(tab.titles()).toEqual(["[Untitled]"]);
  });
});

describe("a browser that can only upload and download", () => {
  beforeEach(() => void (window.showSaveFilePicker = undefined));

  it("saves the same text, and has it under Open Recent", async () => {
    const tab = createTab();
    await openFiles(tab.model, [new File([BELL_TEXT], BELL)]);
    await expect.poll(tab.recent.recentNames).toEqual([BELL]);
    await closeFront(tab);
    await openRecent(tab.model, BELL);
    await saveFront(tab);
    const [blob, name] = saveBlob.mock.lastCall;
    expect([name, await blob.text()]).toEqual([BELL, BELL_TEXT]);
  });

  it("asks Save As for a name, and makes it fit for a file", async () => {
    const tab = createTab();
    tab.answers.push("a/b");
    await saveFrontAs(tab);
    expect([saveBlob.mock.lastCall[1], tab.titles()]).toEqual(["a_b.stickpoint.json", ["[a_b]"]]);
  });
});

describe("opening several files", () => {
  it("opens each sound document, and gives the reason for each of the others", async () => {
    const tab = createTab();
    const files = {
      "cut.json": BELL_TEXT.slice(0, 300),
      "empty.stickpoint.json": "",
      "later.json": BELL_TEXT.replace('"version": 1', '"version": 3'),
      [BELL]: BELL_TEXT,
    };
    await openFiles(
      tab.model,
      Object.entries(files).map(([name, text]) => new File([text], name)),
    );
    expect(tab.titles()).toEqual(["Example", "[bell]"]);
    expect(tab.notices()).toMatch(/cut.json could not be opened.\s+The document is damaged/);
    expect(tab.notices()).toMatch(
      /empty.stickpoint.json could not be opened.\s+This is not a Stickpoint document/,
    );
    expect(tab.notices()).toMatch(
      /later.json could not be opened.\s+The document is from a newer Stickpoint/,
    );
  });
});
