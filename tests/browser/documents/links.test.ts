import { randomBytes } from "node:crypto";
import { describe, expect } from "vitest";
import { serializeDocument } from "../../../src/document/file.ts";
import { readFragment } from "../../../src/storage/link.ts";
import { FIXTURE_DOCUMENT, storedFixture } from "../../support/documents.ts";
import { it } from "../../support/editor.ts";
import { answer, drop, expectAutosaved, expectTabs, reload, showTab } from "../../support/workspace.ts";

const BELL_LINK = `#${storedFixture("version-1.link.txt").trim()}`;

describe("a link", () => {
  it("carries the document to another browser, which opens it once", async ({ editor, open, server }) => {
    await editor.type("y", 0.25);
    await editor.choose("File", "Copy Link");
    await expect.poll(editor.status).toBe("Copied a link to the document");
    const [address, fragment] = (await editor.clipboard()).split("#");
    expect(address).toBe(server.url);
    const other = await open({ path: `#${fragment}` });
    await expectTabs(other, "Example", "[Example 2]");
    expect(await other.value("y")).toBe(0.25);
    await expectAutosaved(other, "Example: 0", "Example 2: 0.25");
    await reload(other);
    await expectTabs(other, "Example", "[Example 2]");
  });

  it("opens beside unsaved work, in a running page and in a new one", async ({ editor, open, server }) => {
    await editor.type("y", 0.25);
    await editor.page.goto(server.url + BELL_LINK);
    await expectTabs(editor, "Example*", "[Bell]");
    await expectAutosaved(editor, "Example: 0.25", "Bell: 0");
    const other = await open({ context: editor.page.context(), path: BELL_LINK });
    await expectTabs(other, "Example*", "Bell", "[Bell 2]");
    await showTab(other, 0);
    expect(await other.value("y")).toBe(0.25);
  });

  it("waits for an open dialog", async ({ editor, server }) => {
    await editor.type("y", 0.25);
    await editor.choose("File", "Close");
    await editor.dialog("Close").waitFor();
    await editor.page.goto(server.url + BELL_LINK);
    await answer(editor, "Close", "Cancel");
    await expectTabs(editor, "[Example*]");
    await editor.button("Open the Link").click();
    await expectTabs(editor, "Example*", "[Bell]");
  });

  it("leaves out a sound that is too large for it, and says so", async ({ editor }) => {
    const samples = Float32Array.from(
      new Int32Array(randomBytes(1_200_000).buffer),
      (each) => each / 2 ** 31,
    );
    const tone = { ...FIXTURE_DOCUMENT.tone, soundFile: { name: "noise.wav", sampleRate: 48000, samples } };
    await drop(editor, { files: { "noisy.json": serializeDocument({ ...FIXTURE_DOCUMENT, tone }) } });
    await expectTabs(editor, "Example", "[noisy]");
    await editor.choose("File", "Copy Link");
    await expect.poll(editor.status).toBe("Copied a link to the document");
    expect(await editor.notices()).toContain("leaves out the sound noise.wav");
    const { document } = await readFragment((await editor.clipboard()).split("#")[1]);
    expect(document).toEqual({ ...FIXTURE_DOCUMENT, tone: { ...tone, wave: "sine", soundFile: null } });
  });

  it("says so when it has been cut short", async ({ open }) => {
    const editor = await open({ path: BELL_LINK.slice(0, -20) });
    expect(await editor.notices()).toContain("The link is damaged or has been cut short");
    await expectTabs(editor, "[Example]");
  });
});
