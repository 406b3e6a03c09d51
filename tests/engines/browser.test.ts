import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { writeEnvelope } from "../../src/formats/index.ts";
import { INSTRUMENTS } from "../../src/formats/languages/javascript/tone-instruments.ts";
import { readText } from "../../src/formats/sources.ts";
import { launchChromium } from "../support/chromium.ts";
import { env } from "../support/notation.ts";
import { edit, inserted, moved } from "../support/programs.ts";
import { readOne } from "../support/text.ts";
import { noteFrom, noteOf } from "./support/compare.ts";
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

/** Each plays on `p` from the time `t`. Those with two functions are let go too. */
const RUNS = [
  "p.setValueAtTime(0, t); p.linearRampToValueAtTime(1, t + 0.1); p.exponentialRampToValueAtTime(0.01, t + 0.5);",
  "p.linearRampToValueAtTime(0, t + 0.4); p.setValueAtTime(1, t); p.setValueAtTime(0.5, t + 0.1);",
  "p.setValueAtTime(0, t); p.exponentialRampToValueAtTime(1, t + 0.2); p.setValueAtTime(0.5, t + 0.25).exponentialRampToValueAtTime(-1, t + 0.3);",
  "p.setValueAtTime(1, t); p.setTargetAtTime(0, t + 0.1, 0.05);",
  "p.setValueAtTime(0, t); p.setTargetAtTime(1, t, 0.1); p.setTargetAtTime(0.2, t + 0.1, 0.03); p.setValueAtTime(0.7, t + 0.2); p.setTargetAtTime(0.1, t + 0.3, 0); p.setValueAtTime(0, t + 0.4);",
  "p.setValueAtTime(0, t); p.setTargetAtTime(1, t + 0.1, 0.1); p.linearRampToValueAtTime(0.5, t + 0.3);",
  "p.setValueAtTime(0.3, t); p.setValueCurveAtTime(new Float32Array([0.5, 1, 0.25, 0.75]), t + 0.1, 0.3); p.linearRampToValueAtTime(0, t + 0.5);",
  "const c = new Float32Array(9); for (let i = 0; i < c.length; i++) c[i] = Math.sin(i / 2) ** 2; p.setValueCurveAtTime(c, t, 0.4);",
  "p.setValueAtTime(1, t); p.linearRampToValueAtTime(0, t + 0.3); p.cancelScheduledValues(t + 0.2); p.linearRampToValueAtTime(0.5, t + 0.4);",
  "let at = t; p.setValueAtTime(0, at); [1, 0.2, 0.6].forEach((y, i) => p.linearRampToValueAtTime(y, (at += 0.1 * (i + 1))));",
].map((calls) => `function noteOn(p, t) { ${calls} }\nfunction noteOff() {}`);
const HELD = `function noteOn(p, t, { rise = 0.1, level = 0.5 } = {}) {
  p.setValueAtTime(0, t);
  p.linearRampToValueAtTime(1, t + rise);
  p.linearRampToValueAtTime(level, t + rise + 0.2);
}
function noteOff(p, t) {
  p.cancelScheduledValues(t);
  p.setValueAtTime(p.value, t);
  p.setTargetAtTime(0, t, 0.04);
}`;
const noteOfCode = (text) => ({ ...noteFrom(text), title: text.replace(/\s+/g, " ") });

describeNotes(
  "Web Audio plays calls as we read them",
  [...RUNS, HELD].map(noteOfCode),
  inPage(onParam, true),
);

const EDITED =
  "(0,0)(0.05,0.3,c-3)(0.2,0.9,linear)(0.25,0.7,2)(0.3,0.4,exponential)|(0.4,0.6,hold)(0.5,0,linear)";
const rewritten = [HELD, writeEnvelope(ENVELOPES["a curved ADSR"], "webaudio").text].map(
  (text) => edit(text, () => env(EDITED)).text,
);
describeNotes(
  "Web Audio plays calls that were written back",
  [
    { ...noteOf(env(EDITED), 0.8), title: "with more points and other shapes", code: rewritten[0] },
    { ...noteOf(env(EDITED), 0.8), title: "in our own code", code: rewritten[1] },
    { ...noteOf(env(EDITED), 0.1), title: "in our own code, let go early", code: rewritten[1] },
    // Its names must still work: with other arguments, the calls play what is read for those values.
    ...[0.05, 0.3].map((rise) => {
      const text = edit(HELD, inserted(0.2, 0.9)).text;
      const { envelope } = readOne(text, { values: { rise } });
      expect([envelope.points[1].x, envelope.points[3].x]).toEqual([rise, expect.closeTo(rise + 0.2)]);
      return {
        ...noteOf(envelope, 0.8),
        title: `for a rise of ${rise} s`,
        code: text.replace("= {}", `= { rise: ${rise} }`),
      };
    }),
  ],
  inPage(onParam, true),
);

describeNotes(
  "Tone.js plays its own ramps as we read them",
  [
    's.linearRampTo(1, 0.1, t); s.exponentialRampTo(0.1, "8n", t + 0.2); s.targetRampTo(0.6, 0.2, t + 0.5);',
    "s.exponentialRampTo(1, 0.3, t); s.exponentialRampToValueAtTime(0, t + 0.6);",
  ].map((calls) =>
    noteOfCode(`function noteOn(t) { const s = new Tone.Signal(0).toDestination(); ${calls} }`),
  ),
  inPage(async ({ code, start, length, rate }) => {
    const play = () => new Function(`${code}; return noteOn;`)()(start);
    return (await globalThis.Tone.Offline(play, length, 1, rate)).get();
  }),
);

const OPTIONS = [
  "{ attack: 0.1, decay: 0.2, sustain: 0.5, release: 0.8 }",
  '{ "attack": 0.05, "release": 0.3 }',
  '{ attack: "16n", decay: "8t", sustain: 1 / 4, release: "0.2", attackCurve: "exponential" }',
  '{ attack: "0:0:1", decay: "10hz", sustain: 1, release: "96i" }',
  "{ attack: 0, decay: 0.3, sustain: 0.2, release: 0.2, decayCurve: 'linear', releaseCurve: 'linear' }",
  "{ attack: 0.1, decay: 0, sustain: 0.2, release: 0.2 }",
  "0.1, 0.2, 0.25, 0.3",
  "0.2",
  "{ attack: 0.4, attackCurve: [0, 0.1, 0.8, 1], decay: 0.1, sustain: 1, release: 0.3, releaseCurve: [0.9, 0.2, 0.6, 0.1] }",
  "{ attack: 0.3, attackCurve: [0.2, 0.9, 0.7], decayCurve: 'bounce', release: 0.1 }",
  ...["sine", "cosine", "step", "ripple", "bounce"].map(
    (name) => `{ attack: 0.4, attackCurve: "${name}", release: 0.4, releaseCurve: "${name}" }`,
  ),
].map((options) => `new Tone.Envelope(${options})`);
const PROGRAMS = [
  ...OPTIONS,
  "new Tone.FrequencyEnvelope({ baseFrequency: 'A2', octaves: 2, release: 0.2 })",
  edit("new Tone.Envelope(0.4, 0.1)", inserted(0.1, 0.7)).text,
  edit("new Tone.Envelope(0.1)", moved(-1, { x: 1.5 }), { shared: "follow" }).text,
];

describeNotes(
  "A Tone.js envelope plays as we read it",
  PROGRAMS.map(noteOfCode),
  inPage(async ({ code, start, end, length, rate }) => {
    const play = () =>
      void new Function(`return ${code}`)().toDestination().triggerAttack(start).triggerRelease(end);
    return (await globalThis.Tone.Offline(play, length, 1, rate)).get();
  }),
);

/** Each envelope of each instrument, with next to no options, so that its defaults show. */
const DEFAULTS = Object.entries(INSTRUMENTS).flatMap(([maker, kinds]) =>
  kinds
    .filter(({ path }) => path.length)
    .map(({ path }) => {
      const options = path.reduceRight(
        (inner, key) => `{ ${key}: ${inner} }`,
        maker === "MetalSynth" ? '{ sustain: 1, decayCurve: "linear" }' : "{}",
      );
      const text = `new Tone.${maker}(${options})`;
      const { envelope } = readText(text).entries.find(({ name }) => name === path.join("."));
      return { ...noteOf(envelope, 1.5), title: text, code: `${text}.${path.join(".")}` };
    }),
);

describeNotes(
  "A Tone.js instrument has the defaults that we read",
  DEFAULTS,
  inPage(async ({ code, start, end, length, rate }) => {
    const play = () => {
      // The envelope's own signal, before it scales a sound or a frequency.
      const envelope = new Function(`return ${code}`)();
      envelope._sig.toDestination();
      envelope.triggerAttack(start).triggerRelease(end);
    };
    return (await globalThis.Tone.Offline(play, length, 1, rate)).get();
  }),
);

describeNotes(
  "Tone.Sampler fades as we read it",
  ["attack: 0.2, release: 0.3", 'attack: 0.1, curve: "linear"'].map((options) =>
    noteOfCode(`new Tone.Sampler({ urls, ${options} })`),
  ),
  inPage(async ({ code, start, end, length, rate }) => {
    const play = () => {
      const urls = { C4: globalThis.Tone.ToneAudioBuffer.fromArray(new Float32Array(2 * rate).fill(1)) };
      new Function("urls", `return ${code}`)(urls)
        .toDestination()
        .triggerAttack("C4", start)
        .triggerRelease("C4", end);
    };
    return (await globalThis.Tone.Offline(play, length, 1, rate)).get();
  }),
);
