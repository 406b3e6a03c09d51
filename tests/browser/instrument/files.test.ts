import { spawnSync } from "node:child_process";
import { describe, expect } from "vitest";
import { createDocument } from "../../../src/document/document.ts";
import { renderNote } from "../../../src/synth/offline.ts";
import { wavPieces } from "../../../src/synth/wav.ts";
import { accessibilityFaults } from "../../support/axe.ts";
import { midiFile, tempo } from "../../support/midi-file.ts";
import { at, bend, off, on, pedal } from "../../support/midi.ts";
import { env } from "../../support/notation.ts";
import { nextFile, wavFile } from "../../support/recordings.ts";
import { largestError, peak, pitchOf } from "../../support/samples.ts";
import { trimmed } from "../../support/sound.ts";
import { drop } from "../../support/workspace.ts";
import { FULL, it, losslessAt } from "./instrument.ts";

/** An A for half a second, then at twice the tempo an E that the pedal holds until 1.5 s. */
const TUNE = midiFile([
  [[500, ...tempo(0.25)]],
  [
    [0, ...on(69)],
    [500, ...off(69)],
    [500, ...pedal(127)],
    [500, ...on(76)],
    [550, ...off(76)],
    [2500, ...pedal(0)],
  ],
]);
const drone = (seconds, notes = [69]) =>
  midiFile([
    [...notes.map((note) => [0, ...on(note)]), ...notes.map((note) => [1000 * seconds, ...off(note)])],
  ]);

const recordingOf = (text, options) =>
  Uint8Array.from(
    Buffer.concat([...wavPieces(renderNote(createDocument([{ envelope: env(text) }]), options), "24")]),
  );

const openMidiFile = (editor, bytes) =>
  editor.pick(() => editor.choose("Play", "Open MIDI File…"), "tune.mid", bytes);

describe("a MIDI file", () => {
  it("plays when dropped, with its tempo and pedal, and exports as it was played", async ({ organ }) => {
    await drop(organ, { files: { "tune.mid": TUNE } });
    const live = await organ.sound.take();
    expect(live.length / organ.rate).toBeCloseTo(1.55, 1);
    expect(pitchOf(live.subarray(0.1 * organ.rate, 0.4 * organ.rate), organ.rate)).toBeCloseTo(440, 0);
    expect(pitchOf(live.subarray(1 * organ.rate, 1.4 * organ.rate), organ.rate)).toBeCloseTo(659.26, 0);
    await expect.poll(() => organ.button("Play MIDI File").getAttribute("aria-pressed")).toBe("false");
    const wav = await organ.exportWav({ content: "a MIDI file", ...losslessAt(organ.rate) });
    expect(wav.name).toBe("tune.wav");
    expect(largestError(trimmed(wav.channels[0]), live)).toBe(0);
  });

  it("can be edited against, and stopped", async ({ organ }) => {
    await openMidiFile(organ, drone(600));
    await organ.sound.onset();
    await organ.type("point", 1);
    await organ.type("y", 0.5);
    expect(peak(await organ.sound.next())).toBeCloseTo(0.5 * FULL, 3);
    await organ.button("Play MIDI File").click();
    expect(await organ.notes(69)).toEqual([]);
  });

  it("pauses, goes on from there, and can be sought into the middle of a note", async ({ organ }) => {
    const notes = [
      [0, ...on(69)],
      [300_000, ...off(69)],
      [300_000, ...on(76)],
      [600_000, ...off(76)],
    ];
    await openMidiFile(organ, midiFile([notes]));
    await organ.sound.onset();
    const position = organ.field("position");
    await position.fill("400");
    expect(await organ.notes(69, 76)).toEqual([76]);
    await organ.button("Pause MIDI File").click();
    expect(await organ.notes(69, 76)).toEqual([]);
    expect(Number(await position.inputValue())).toBeGreaterThanOrEqual(400);
    expect(await accessibilityFaults(organ.page)).toEqual([]);
    await organ.button("Pause MIDI File").click();
    expect(await organ.notes(69, 76)).toEqual([76]);
    await organ.button("Play MIDI File").click();
    expect(await position.inputValue()).toBe("0");
  });

  it("loops when asked to", async ({ organ }) => {
    await openMidiFile(organ, drone(0.5));
    await organ.sound.take();
    await organ.field("loop file").check();
    await organ.button("Play MIDI File").click();
    expect(peak(await organ.sound.next(0.2, { settle: 1.2 }))).toBeGreaterThan(0.9 * FULL);
  });

  it("is refused with its cause", async ({ organ }) => {
    await openMidiFile(organ, TUNE.slice(0, 40));
    await expect.poll(organ.notices).toMatch(/cut short/);
  });
});

describe("Export", () => {
  it("saves the last phrase with the samples that were played", async ({ midi }) => {
    await midi.keys.send(on(40), at(100, off(40)));
    await midi.sound.take();
    await midi.keys.send(bend(12_000));
    const pause = await midi.sound.silence(2.1);
    await midi.keys.send(
      on(60, 90),
      at(70, pedal(127)),
      at(150, off(60)),
      at(200, on(67)),
      at(300, off(67)),
      at(500, pedal(0)),
    );
    const live = await midi.sound.take(pause);
    const wav = await midi.exportWav({ content: "the last phrase played", ...losslessAt(midi.rate) });
    expect(trimmed(wav.channels[0]).length).toBe(live.length);
    expect(largestError(trimmed(wav.channels[0]), live)).toBeLessThan(1e-6);
  });

  it("saves the control signal as the envelope's own y", async ({ organ }) => {
    await organ.shape("[(0,0)(0.1,300)|(0.2,0)]");
    const wav = await organ.exportWav({ content: "the control signal", rate: "8 kHz" });
    expect(wav).toMatchObject({ bits: "32f", sampleRate: 8000 });
    // Half-way through a smoothed segment, it is 24 dB short.
    expect(wav.channels[0][400]).toBeCloseTo(300 * (1 - 10 ** (-24 / 20)), 3);
  });

  it("saves files that sox opens without a warning", async ({ organ }) => {
    for (const [bits, rate] of [
      ["16-bit, dithered", 44.1],
      ["24-bit", 192],
      ["32-bit float", 8],
    ]) {
      const { path, sampleRate } = await organ.exportWav({ bits, rate: `${rate} kHz` });
      expect(sampleRate).toBe(1000 * rate);
      expect(spawnSync("sox", ["-t", "wav", path, "-n"], { encoding: "utf8" })).toMatchObject({
        status: 0,
        stderr: "",
      });
    }
  });

  it("says what is missing, shows its progress, and can be cancelled", async ({ organ }) => {
    const { page } = organ;
    const downloads = [];
    page.on("download", (download) => downloads.push(download));
    const cluster = Array.from({ length: 100 }, (_, n) => 20 + n);
    await organ.select("wave", "saw");
    await organ.button("Export").click();
    const dialog = organ.dialog("Export WAV");
    await organ.select("content", "the last phrase played");
    expect(await dialog.innerText()).toMatch(/Nothing has been played yet/);
    await organ.select("content", "a MIDI file");
    await organ.pick(() => organ.button("Choose…").click(), "long.mid", drone(1700, cluster));
    expect(await accessibilityFaults(page)).toEqual([]);
    const workers = page.workers().length;
    await dialog.getByRole("button", { name: "Export" }).click();
    await expect
      .poll(() => page.getByRole("progressbar").evaluate(({ value }) => value), { timeout: 60_000 })
      .toBeGreaterThan(0);
    await organ.button("Cancel").click();
    await expect.poll(() => page.workers().length).toBeLessThanOrEqual(workers);
    await organ.button("Cancel").click();
    expect([await dialog.count(), downloads]).toEqual([0, []]);
  });
});

describe("a recording", () => {
  it("becomes the tone, which middle C plays at its own pitch", async ({ organ }) => {
    await drop(organ, { files: { "flute.wav": recordingOf("(0,1)(2,1,linear)", { note: 76 }) } });
    await organ.button("Use as Tone").click();
    await organ.graphs.focus();
    await organ.keyboard.down("KeyA");
    expect(pitchOf(await organ.sound.next(), organ.rate)).toBeCloseTo(659.26, 0);
    await organ.keyboard.down("KeyK");
    expect(await organ.notes(72, 76, 88)).toEqual([76, 88]);
  });

  it("is traced to within 3% of the envelope that made it, in fewer points at a wider tolerance", async ({
    organ,
  }) => {
    const shape = "[(0,0,1)(0.1,1,1)(0.4,0.4,1)(0.8,0.7,2)(1.5,0,1)]";
    await organ.shape(shape);
    const control = async () => (await organ.exportWav({ content: "the control signal" })).channels[0];
    const original = await control();
    await drop(organ, { files: { "swell.wav": recordingOf(shape) } });
    await organ.button("Trace").click();
    async function pointsAt(stop, percent) {
      await organ.field("tolerance").fill(String(stop));
      return parseInt(await organ.page.getByText(`points, within ${percent}%`).innerText());
    }
    const [coarse, fine] = [await pointsAt(12, 20), await pointsAt(4, 1)];
    expect(coarse).toBeLessThan(fine);
    expect(fine).toBeLessThan(15);
    expect(await accessibilityFaults(organ.page)).toEqual([]);
    await organ.button("Trace").click();
    await expect.poll(() => organ.graphs.nth(1).getAttribute("aria-label")).toBe("swell");
    expect(await organ.button("Mute").first().getAttribute("aria-pressed")).toBe("true");
    expect(largestError(original, await control())).toBeLessThan(0.03);
  });

  it("is read from formats that the browser lacks, and one that cannot be is named and not offered", async ({
    organ,
  }) => {
    const sine = (rate, bytes, write) => {
      const samples = Buffer.alloc(rate * bytes);
      for (let n = 0; n < rate; n++)
        samples[write](0.9 * Math.sin((2 * Math.PI * 440 * n) / rate), n * bytes);
      return samples.toString("hex");
    };
    const files = {
      "next.snd": nextFile(6, sine(8012, 4, "writeFloatBE")),
      "double.wav": wavFile(3, 64, sine(64_000, 8, "writeDoubleLE"), { rate: 64_000 }),
    };
    for (const [name, bytes] of Object.entries(files)) {
      await drop(organ, { files: { [name]: Uint8Array.from(bytes) } });
      await organ.button("Use as Tone").click();
      await organ.graphs.focus();
      await organ.keyboard.down("KeyA");
      expect(pitchOf(await organ.sound.next(), organ.rate)).toBeCloseTo(440, -1);
      await organ.keyboard.up("KeyA");
    }
    await drop(organ, { files: { "take.caf": Uint8Array.from(Buffer.from("caff\0\x01\0\0")) } });
    await expect.poll(organ.notices).toMatch(/take.caf is Core Audio Format/);
    const [chooser] = await Promise.all([
      organ.page.waitForEvent("filechooser"),
      organ.choose("File", "Trace a Sound…"),
    ]);
    const offered = (await chooser.element().getAttribute("accept")).split(",");
    expect([".aiff", ".au", ".flac", ".caf"].filter((each) => offered.includes(each))).toEqual([
      ".aiff",
      ".au",
      ".flac",
    ]);
  });

  it("is refused with its cause if it is damaged or silent", async ({ organ }) => {
    const trace = (bytes) => organ.pick(() => organ.choose("File", "Trace a Sound…"), "bad.wav", bytes);
    await trace([1, 2, 3]);
    await expect.poll(organ.notices).toMatch(/bad.wav is damaged/);
    await trace(recordingOf("(0,0)(1,0)"));
    await expect.poll(() => organ.dialog("Trace a Sound").innerText()).toMatch(/is silent/);
  });
});
