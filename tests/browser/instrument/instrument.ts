import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { it as base } from "../../support/editor.ts";
import { midiPort, standInForMidi } from "../../support/midi.ts";
import { levelAt, noteHertz, readWav, sineStep } from "../../support/samples.ts";
import { listenTo, tapSound } from "../../support/sound.ts";

/** The peak of one note at full velocity and an amplitude of 1. */
export const FULL = 0.25;
/** Up in 10 ms, held at 1, and down in 50 ms. */
export const ORGAN = "[(0,0)(0.01,1)|(0.06,0)]";
/** Like `ORGAN`, with a release that outlasts any test. */
export const RINGING = "[(0,0)(0.01,1)|(25,1)(26,0)]";

/** The largest step of `voices` full sines with no click: the wave's own slope, and that of a 5 ms fade. */
export const smoothStep = (rate, { hertz = 440, voices = 1 } = {}) =>
  voices * (sineStep(FULL, hertz, rate) + (2 * FULL) / (0.005 * rate));

/** The editor with an ear on its worklet. */
function withEar(editor) {
  const sound = listenTo(editor.page);
  return {
    ...editor,
    sound,
    keyboard: editor.page.keyboard,
    select: (name, label) => editor.field(name).selectOption({ label }),
    /** Pastes an envelope, and waits for it to be read. */
    async shape(text, graph = 0) {
      // Each announcement is a new element, so the old one can be emptied.
      await editor.page.locator(".status span").evaluate((line) => (line.textContent = ""));
      await editor.paste(text, graph);
      await expect.poll(editor.status).toMatch(/^Read \d+ points/);
    },
    /** Which of `candidates` are sounding now. */
    async notes(...candidates) {
      const [samples, rate] = [await sound.next(0.2, { settle: 0.15 }), await sound.rate()];
      return candidates.filter((note) => levelAt(samples, noteHertz(note), rate) > 0.01);
    },
    /** Makes the choices in the Export dialog, and gives the file. */
    async exportWav(choices = {}) {
      await editor.button("Export").click();
      const dialog = editor.dialog("Export WAV");
      for (const [name, label] of Object.entries(choices)) {
        await dialog.getByLabel(name, { exact: true }).selectOption({ label });
      }
      const [download] = await Promise.all([
        editor.page.waitForEvent("download"),
        dialog.getByRole("button", { name: "Export" }).click(),
      ]);
      const path = await download.path();
      return { path, name: download.suggestedFilename(), ...readWav(await readFile(path)) };
    },
    /** Runs `ask`, and answers the file picker that it opens. */
    async pick(ask, name, bytes) {
      const [chooser] = await Promise.all([editor.page.waitForEvent("filechooser"), ask()]);
      await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
    },
  };
}

/** The export settings that keep the live samples as they are. */
export const losslessAt = (rate) => ({ bits: "32-bit float", rate: `${rate / 1000} kHz` });

/** `visit` is a first visit, before any gesture. `organ` has `ORGAN` pasted, and its sound has started. */
export const it = base.extend({
  visit: async ({ open }, use) =>
    use(async ({ before, ...options } = {}) => {
      async function prepare(page) {
        await page.addInitScript(tapSound);
        await page.addInitScript(standInForMidi, ["Keys", "Pads"]);
        await before?.(page);
      }
      return withEar(await open({ ...options, before: prepare }));
    }),
  organ: async ({ visit }, use) => {
    const editor = await visit();
    await editor.shape(ORGAN);
    await use({ ...editor, rate: await editor.sound.rate() });
  },
  /** `organ` with MIDI connected, and its two ports. */
  midi: async ({ organ }, use) => {
    await organ.button("Connect MIDI").click();
    await expect.poll(organ.status).toBe("Listening to Keys, Pads");
    await use({ ...organ, keys: midiPort(organ.page, "Keys"), pads: midiPort(organ.page, "Pads") });
  },
});
