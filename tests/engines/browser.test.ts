import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { launchChromium } from "../support/chromium.ts";
import { noteFrom } from "./support/compare.ts";
import {
  describeNotes,
  earlyNotes,
  ENVELOPES,
  heldNotes,
  plainNotes,
  releasedEarly,
} from "./support/notes.ts";
import { RATE } from "./support/run.ts";

const TONE = join(dirname(createRequire(import.meta.url).resolve("tone")), "../Tone.js");
/** Notes start after time 0, as they do in use. */
const START = 0.128;

let browser;
let page;
beforeAll(async () => {
  browser = await launchChromium();
  page = await browser.newPage();
  await page.addScriptTag({ path: TONE });
  // As in Firefox, which does not have it.
  await page.evaluate(() => delete AudioParam.prototype.cancelAndHoldAtTime);
});
afterAll(() => browser?.close());

/** A player that runs `render` in the page for each note. It must give an AudioBuffer. */
const inPage =
  (render, isLive = false) =>
  async (notes) => {
    const results = [];
    for (const { code, hold, seconds } of notes) {
      const note = {
        code,
        start: START,
        end: START + hold,
        length: START + seconds + 0.01,
        rate: RATE,
        isLive,
      };
      const buffer = await page.evaluateHandle(render, note);
      const base64 = await buffer.evaluate((each) => {
        let text = "";
        for (const byte of new Uint8Array(each.getChannelData(0).buffer)) text += String.fromCharCode(byte);
        return btoa(text);
      });
      results.push(
        new Float32Array(Uint8Array.from(Buffer.from(base64, "base64")).buffer).subarray(START * RATE),
      );
    }
    return results;
  };

const onParam = ({ code, start, end, length, rate, isLive }) => {
  const context = new OfflineAudioContext(1, length * rate, rate);
  const source = new ConstantSourceNode(context);
  source.connect(context.destination);
  source.start();
  const { noteOn, noteOff } = new Function(code + "; return { noteOn, noteOff };")();
  noteOn(source.offset, start);
  const release = () => noteOff(source.offset, end);
  if (isLive)
    context
      .suspend(end - 0.004)
      .then(release)
      .then(() => context.resume());
  else release();
  return context.startRendering();
};

const EARLY = Object.keys(ENVELOPES).filter((title) =>
  /ADSR|long release|manual|rising|frequencies/.test(title),
);
const exported = (format) => [
  ...heldNotes(format),
  ...plainNotes(format),
  ...earlyNotes(format, ...EARLY),
  ...releasedEarly(format),
];

describeNotes("Web Audio plays our code, scheduled ahead", exported("webaudio"), inPage(onParam));
describeNotes("Web Audio plays our code, released as it plays", exported("webaudio"), inPage(onParam, true));

describeNotes(
  "Tone.js plays our code",
  exported("tone"),
  inPage(async ({ code, start, end, length, rate }) => {
    const play = () => {
      if (code.includes("Tone.Envelope")) {
        new Function(`${code}; return env;`)().toDestination().triggerAttack(start).triggerRelease(end);
        return;
      }
      const { noteOn, noteOff } = new Function(`${code}; return { noteOn, noteOff };`)();
      const signal = new globalThis.Tone.Signal(0).toDestination();
      noteOn(signal, start);
      noteOff(signal, end);
    };
    return (await globalThis.Tone.Offline(play, length, 1, rate)).get();
  }),
);

const OPTIONS = [
  "{ attack: 0.1, decay: 0.2, sustain: 0.5, release: 0.8 }",
  '{ "attack": 0.05, "release": 0.3 }',
  '{ attack: "16n", decay: "8t", sustain: 1 / 4, release: "0.2", attackCurve: "exponential" }',
  "{ attack: 0, decay: 0.3, sustain: 0.2, release: 0.2, decayCurve: 'linear', releaseCurve: 'linear' }",
  "{ attack: 0.1, decay: 0, sustain: 0.2, release: 0.2 }",
];

describeNotes(
  "Tone.Envelope plays options as we read them",
  OPTIONS.map((text) => noteFrom(text)),
  inPage(async ({ code, start, end, length, rate }) => {
    const play = () => {
      const envelope = new globalThis.Tone.Envelope(new Function(`return ${code}`)()).toDestination();
      envelope.triggerAttack(start).triggerRelease(end);
    };
    return (await globalThis.Tone.Offline(play, length, 1, rate)).get();
  }),
);
