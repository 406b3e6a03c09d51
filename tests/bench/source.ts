import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium } from "../support/chromium.ts";
import { placeOfPoint } from "../support/graph.ts";
import { BUILT_COMMAND, serveEditor } from "../support/server.ts";
import { measureFrames } from "./frames.ts";

export const title =
  "dragging a point in a source of 5,000 lines while a note sounds; the aim is 95% of frames under 17 ms";

const LINES = 5000;

const repeated = (block) => {
  const count = Math.ceil(LINES / block(1).split("\n").length);
  return Array.from({ length: count }, (_, index) => block(index + 1)).join("\n");
};

// In each, point 1 of the first graph has a literal for its level, and shares its time with the second graph.
const instrument = (number) => `instr ${number}
  iatt = 4
  irel = 0.${number}
  kamp linseg 0, iatt, 0.9, 2, 0.7, p3 - iatt - 2 - irel, 0.6, irel, 0
  kcut expseg 400, iatt * 2, 5000, p3 - iatt * 2, 900
  asaw vco2 p4, cpspch(p5)
  aout moogladder asaw, kcut, 0.2
  outs aout * kamp, aout * kamp
endin
`;
const orchestra = repeated(instrument);
const score = [...orchestra.matchAll(/instr (\d+)/g)]
  .map(([, number]) => `i ${number} 0 25 0.3 8.00`)
  .join("\n");

const synthDef = (number) => `SynthDef(\\voice${number}, { |out = 0, freq = 220, gate = 1|
	var atk = 4, rel = 0.${number};
	var amp = EnvGen.kr(Env([0, 0.9, 0.6, 0], [atk, 20, rel], \\lin, 2), gate, doneAction: 2);
	var cutoff = EnvGen.kr(Env([300, 5200, 200], [atk * 1.5, 9], \\exp), gate);
	Out.ar(out, RLPF.ar(Saw.ar(freq), cutoff, 0.4) * amp);
}).add;
`;

const FILES = {
  "long.csd": `<CsoundSynthesizer>\n<CsInstruments>\n${orchestra}\n</CsInstruments>\n<CsScore>\n${score}\n</CsScore>\n</CsoundSynthesizer>\n`,
  "long.scd": repeated(synthDef),
};

/** The milliseconds from an input event to the frame after it. Runs in the page. */
const timeNext = (type) =>
  void (window.took = new Promise((resolve) => {
    const onEvent = ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
    addEventListener(type, onEvent, { capture: true, once: true });
  }));

async function timed(page, type, act) {
  await page.evaluate(timeNext, type);
  await act();
  return Math.round(await page.evaluate(() => window.took));
}

async function measure(browser, path, text) {
  writeFileSync(path, text);
  const server = await serveEditor(BUILT_COMMAND, ["edit", path]);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    await page.goto(server.url);
    const graphs = page.locator('[aria-roledescription="envelope graph"]');
    await page.getByRole("textbox", { name: "source" }).waitFor();
    await graphs.first().focus();
    const frames = await measureFrames(browser, page, await placeOfPoint({ graphs }, 1), 100);
    if ((await page.locator(".code-changed").count()) === 0)
      throw new Error("The code did not follow the drag");
    const release = await timed(page, "pointerup", () => page.mouse.up());
    await page.keyboard.up("Space");
    await page.locator(".code-lit").last().click();
    const keys = [];
    for (const key of "1234567") keys.push(await timed(page, "keydown", () => page.keyboard.press(key)));
    await page.close();
    const typed = keys.sort((a, b) => a - b)[3];
    return {
      lines: text.split("\n").length,
      ...frames,
      "release, ms": release,
      "a typed digit, median ms": typed,
    };
  } finally {
    server.stop();
  }
}

export default async function measureSources() {
  const folder = mkdtempSync(join(tmpdir(), "stickpoint-bench-"));
  const browser = await launchChromium();
  try {
    const rows = [];
    for (const [file, text] of Object.entries(FILES))
      rows.push({ file, ...(await measure(browser, join(folder, file), text)) });
    return rows;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
