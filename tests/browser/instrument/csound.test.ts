import { describe, expect } from "vitest";
import { accessibilityFaults } from "../../support/axe.ts";
import { placeOfPoint } from "../../support/graph.ts";
import { bell, FAULTS, organ } from "../../support/instrument.ts";
import { largestStep, peak, pitchOf, sineStep } from "../../support/samples.ts";
import { CHANNELS } from "../../support/sound.ts";
import { paneOf } from "../../support/source.ts";
import { drop, reload, tabsOf } from "../../support/workspace.ts";
import { FULL, it as base } from "./instrument.ts";

const LEVEL = 0.4;

async function openPiece(editor, text) {
  const pane = paneOf(editor);
  await drop(editor, { files: { "piece.csd": text } });
  await pane.box.waitFor();
  await editor.graphs.first().click({ position: { x: 5, y: 5 } });
  const rate = await editor.sound.rate();
  const heard = async () => {
    const samples = await editor.sound.next(0.1, { settle: 0.02 });
    return { level: Number(peak(samples).toFixed(2)), hertz: Math.round(pitchOf(samples, rate)) };
  };
  return {
    ...editor,
    pane,
    rate,
    expectToHear: (level, hertz) => expect.poll(heard).toEqual({ level, hertz }),
    /** Types `code` into line 9, which `organ` leaves empty. */
    async write(code) {
      await pane.box.locator(".cm-line").nth(8).click();
      await editor.keyboard.insertText(code);
    },
    async hold(key = "Space") {
      await editor.graphs.first().focus();
      await editor.keyboard.down(key);
    },
    async latch() {
      await editor.select("mode", "latch");
      await editor.graphs.first().press("Space");
    },
  };
}

/** `piece(text)` opens a source, and chooses its instrument. */
const it = base.extend({
  piece: async ({ visit }, use) =>
    use(async (text) => {
      const editor = await openPiece(await visit(), text);
      await editor.select("wave", "instrument");
      return editor;
    }),
});

describe("the user's own instrument", () => {
  it("is fetched and run only once it is chosen, and the choice is not kept", async ({ visit }) => {
    const fetched = [];
    const first = await visit({
      before: (page) => page.on("request", (request) => fetched.push(request.url())),
    });
    expect(await first.field("wave").locator("option").allInnerTexts()).not.toContain("instrument");
    const editor = await openPiece(first, organ());
    await editor.hold();
    await editor.expectToHear(FULL, 440);
    await editor.keyboard.up("Space");
    expect(fetched.filter((url) => /csound\.w/.test(url))).toEqual([]);

    // Played while Csound is on its way, the note waits for it.
    await editor.select("wave", "instrument");
    await editor.hold();
    await editor.expectToHear(LEVEL, 330);
    await editor.keyboard.up("Space");
    await editor.sound.silence();
    expect(await accessibilityFaults(editor.page)).toEqual([]);

    await drop(editor, { files: { "other.csd": bell(1) } });
    await expect.poll(() => editor.field("wave").inputValue()).toBe("sine");
    await tabsOf(editor)
      .getByRole("button", { name: /^piece/ })
      .click();
    await expect.poll(() => editor.field("wave").inputValue()).toBe("instrument");
    await reload(editor);
    expect(await editor.field("wave").inputValue()).toBe("sine");
  });

  it("follows a drag, typed code and A/B in the sounding note, without a click", async ({ piece }) => {
    const editor = await piece(organ());
    const { page, sound } = editor;
    await editor.latch();
    await editor.expectToHear(LEVEL, 330);
    const from = await sound.now();
    await page.locator(".playheads").waitFor();
    await editor.button("Keep").click();

    const [top, bottom] = [await placeOfPoint(editor, 1), await placeOfPoint(editor, 0)];
    await page.mouse.move(top.x, top.y);
    await page.mouse.down();
    await page.mouse.move(top.x, (top.y + bottom.y) / 2, { steps: 8 });
    await editor.expectToHear(LEVEL / 2, 330);
    await page.mouse.up();
    await editor.write("aenv *= 0.5");
    await editor.expectToHear(LEVEL / 4, 330);
    await editor.button("A/B").click();
    await editor.expectToHear(LEVEL, 330);
    // A sample that is late is waited for behind a fade of 5 ms.
    const smooth = sineStep(LEVEL, 330, editor.rate) + LEVEL / (0.005 * editor.rate);
    expect(largestStep(await sound.between(from, await sound.now()))).toBeLessThan(smooth);
  });

  it("plays chords from the keys, through the p-field that is named", async ({ piece }) => {
    const editor = await piece(organ("", { score: "i 1 0 2 0.4 330 100" }));
    await editor.hold("KeyA");
    await editor.keyboard.down("KeyG");
    await expect.poll(() => editor.notes(60, 64, 67)).toEqual([60, 67]);
    await editor.keyboard.up("KeyA");
    await expect.poll(() => editor.notes(60, 64, 67)).toEqual([67]);
    await editor.keyboard.up("KeyG");
    await editor.select("pitch field", "p6");
    await editor.hold("KeyA");
    await editor.expectToHear(LEVEL, 330);
  });

  it("is drawn and exported", async ({ piece }) => {
    const editor = await piece(bell(0.5));
    await editor.page.getByText("Each note lasts 0.5 s").waitFor();
    await editor.page.locator(".waveform.drawn").waitFor();
    const { channels, sampleRate } = await editor.exportWav({ bits: "32-bit float" });
    expect(channels[0].length / sampleRate).toBe(0.5);
    expect([peak(channels[0]), pitchOf(channels[0], sampleRate)]).toEqual([
      expect.closeTo(LEVEL, 3),
      expect.closeTo(330, 1),
    ]);
  });

  it("passes the limiter and the volume, and a blow-up or NaN never does", async ({ piece }) => {
    const editor = await piece(organ("", { score: "i 1 0 2 20 330" }));
    await editor.field("volume").fill("-20");
    await editor.latch();
    await editor.expectToHear(0.98, 330);
    expect(peak(await editor.sound.next(0.1, { channel: CHANNELS.speakers }))).toBeLessThan(0.099);
    for (const [code, cause] of [
      [FAULTS.blowUp, /blows up/],
      [FAULTS.nan, /NaN/],
    ]) {
      await editor.write(code);
      await editor.graphs.first().press("Space");
      await editor.graphs.first().press("Space");
      await expect.poll(editor.notices).toMatch(cause);
      await editor.expectToHear(FULL, 440);
      await editor.button("Undo").click();
    }
    expect(peak(await editor.sound.between(0, await editor.sound.now()))).toBeLessThan(0.981);
  });

  it("plays on through a compile error, which is marked on its line", async ({ piece }) => {
    const editor = await piece(organ());
    await editor.latch();
    await editor.expectToHear(LEVEL, 330);
    await editor.write(FAULTS.syntax);
    await expect.poll(() => editor.pane.marked("fault")).toEqual([FAULTS.syntax]);
    await editor.expectToHear(LEVEL, 330);
    await editor.button("Undo").click();
    await expect.poll(() => editor.pane.marked("fault")).toEqual([]);
    expect(await editor.notices()).toBe("");
  });

  it("names what is missing, stops what runs away, and has the test tone stand in until it is mended", async ({
    piece,
  }) => {
    const editor = await piece(organ(FAULTS.opcode));
    await editor.latch();
    await expect.poll(editor.notices).toMatch(/Line 9: .*no opcode nosuchopcode/);
    await editor.expectToHear(FULL, 440);
    const replace = async (code) => {
      await editor.pane.box.press("ControlOrMeta+A");
      await editor.keyboard.insertText(organ(code));
    };
    for (const [code, cause] of [
      [FAULTS.file, /drums\.wav is missing/],
      [FAULTS.loop, /endless loop/],
      // On a busy machine the watchdog may come first.
      [FAULTS.memory, /more than 256 MB|endless loop/],
    ]) {
      await replace("");
      await expect.poll(editor.notices).toBe("");
      await replace(code);
      await expect.poll(editor.notices).toMatch(cause);
      await editor.expectToHear(FULL, 440);
      expect(await editor.pane.text()).toContain(code.split("\n")[0]);
    }
    await replace("");
    await expect.poll(editor.notices).toBe("");
    await editor.graphs.first().press("Space");
    await editor.graphs.first().press("Space");
    await editor.expectToHear(LEVEL, 330);
  });
});
