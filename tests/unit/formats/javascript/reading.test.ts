import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readText } from "../../../../src/formats/sources.ts";
import { expectSurvivesDamage, plays } from "../../../support/programs.ts";
import { listed, read, readOne } from "../../../support/text.ts";

const VOICE = readFileSync(new URL("../../../fixtures/programs/voice.ts.txt", import.meta.url), "utf8");
const STRAIGHT = 'decayCurve: "linear", releaseCurve: "linear"';
const facts = (text) =>
  readText(text).entries.map(({ name, instrument, role }) => `${name}, ${instrument}, ${role}`);
/** Calls on one parameter, with short names for the methods. */
const spelledOut = (text) =>
  text
    .replaceAll(".set(", ".setValueAtTime(")
    .replaceAll(".line(", ".linearRampToValueAtTime(")
    .replaceAll(".exp(", ".exponentialRampToValueAtTime(")
    .replaceAll(".aim(", ".setTargetAtTime(");
/** The length of a ramp that takes `time`, after `code`. */
const rampOf = (code, time = "d") => spelledOut(`${code}\np.set(0, now); p.line(1, now + ${time});`);

describe("a value", () => {
  it.each([
    ["const d = 2 ** 3 / 4 % 3 + -0.5;", 1.5],
    ["let d = 1; d *= 3; d++; { let d = 9; }", 4],
    ["const d: number = <number>(1_000 as number) / 0x10 satisfies number;", 62.5],
    ["const bpm = 90, d = bpm > 100 ? 1 : 60 / bpm * 3;", 2],
    ["const d = half(5); function half(x, by = 2) { if (x < 0) return 0; return x / by; }", 2.5],
    ["const o = { a: { d: 1 } }; o.a.d = 3; const { a: { d } } = o;", 3],
    ["const [, d] = [...[1], 2, 3];", 2],
    ["const { d } = { d: 1, ...{ d: 2 } };", 2],
    ["const { d } = Object.assign({}, { d: 1 }, { d: 7 });", 7],
    ["let d = 0; for (let i = 1; i <= 4; i++) d += i;", 10],
    ["let d = 0; [1, 2].map((x) => x * 2).forEach((x, i) => { d += x + i; });", 7],
    [
      'const kind = "b"; let d; switch (kind) { case "a": d = 1; break; case "b": case "c": d = 2; break; default: d = 3; }',
      2,
    ],
    ["const d = options.length || 0.25;", 0.25],
    ["const o = { d: 0 }, d = (o.d ?? 3) + (o.e ?? 2);", 2],
    ["const d = Math.max(0.1, Math.sqrt(Math.PI ** 2) / Math.PI);", 1],
    ['const d = Tone.Time("4n").toSeconds();', 0.5],
    [
      "class A { static D = 2; d = A.D; twice() { return 2 * this.d; } } class B extends A {} const d = new B().twice();",
      4,
    ],
    ["let d = 0.2; slider.oninput = () => { d = slider.value; };", 0.2],
    ["let d = 0; for (let i = 0; i < 1000; i++) d += 0.5;", 500],
    ["let d = 0; for (let x = 1; x < 1e30; x *= 2) d++;", 100],
    ["let d = 0; for (let x = 1; x > 1e-30; x /= 2) d++;", 100],
  ])("follows the rules of JavaScript in %s", (code, seconds) =>
    expect(read(rampOf(code))).toBe(`(0,0)(${seconds},1)`),
  );

  it.each([
    ["let d = 1; if (c) d = 2;", "d", "d"],
    ["const d = Math.random();", "d", "d"],
    ["let d = 0; while (more()) d++;", "d", "d"],
    ["let d = 0; for (;;) { d++; if (d > 3) break; }", "d", "d"],
    ["const f = (n) => f(n + 1), d = f(0);", "d", "d"],
    ["const all = [1, 2]; all.reverse(); const d = all[0];", "d", "d"],
    ["", "settings.attack", "settings.attack"],
  ])("is asked for if only running %j would tell it", (code, time, name) => {
    expect(readText(rampOf(code, time)).entries.map(({ names }) => names)).toEqual([[name]]);
    expect(read(rampOf(code, time), { values: { [name]: 3 } })).toBe("(0,0)(3,1)");
  });

  it("is worked out after loops that fill buffers with noise", () => {
    const noise = "for (let i = 0; i < 96000; i++) data[i] = Math.random() * 2 - 1;\n".repeat(20);
    expect(read(rampOf(`${noise} let d = 0; for (let i = 1; i <= 4; i++) d += i;`))).toBe("(0,0)(10,1)");
  });

  it("comes from a call, or else from a parameter's default", () => {
    const pluck = spelledOut("function pluck(t, { d = 1 } = {}) { p.set(0, t); p.line(1, t + d); }");
    expect(read(pluck)).toBe("(0,0)(1,1)");
    expect(read(`${pluck} key.onclick = () => pluck(context.currentTime + 0.5, { d: 2 });`)).toBe(
      "(0,0)(2,1)",
    );
    expect(read(`${pluck} pluck(3, { d: 4 }); pluck(9, { d: 5 });`)).toBe("(0,0)(4,1)");
  });

  it("comes from a page's slider, whose scripts alone are read", () => {
    const script = rampOf('const d = parseFloat(document.getElementById("rise").value);');
    const page = `<!doctype html>\n<p>Don't { attack: 9 }</p><input id="rise" type="range" value="0.3">\n<script>\n${script}\n</script>`;
    expect(listed(page)).toEqual(["p, 5: (0,0)(0.3,1)"]);
  });

  it("is a knob, by the name that it has in the text", () => {
    expect(
      readOne(VOICE)
        .knobs.map(({ name, value }) => `${name} ${value}`)
        .sort(),
    ).toEqual(["release 0.4", "this.attack 0.05", "velocity 0.8"]);
  });
});

describe("a run of AudioParam calls", () => {
  it.each([
    ["p.set(0, t).line(1, t + 0.1).exp(0.5, t + 0.3)", "(0,0)(0.1,1)(0.3,0.5,exponential)"],
    ["p.line(0, t + 2); p.set(1, t); p.set(0.5, t + 1)", "(0,1)(1,0.5,hold)(2,0)"],
    ["p.set(0, 0); p.line(1, context.currentTime + 2)", "(0,0)(2,1)"],
    [
      "let at = Tone.now() + wait; p.set(0, at); at += 1; p.line(1, at); at += 2; p.line(0, at)",
      "(0,0)(1,1)(3,0)",
    ],
    ["const g = new GainNode(context, { gain: 0.5 }); g.gain.line(1, t + 1)", "(0,0.5)(1,1)"],
    ["const o = context.createOscillator(); o.frequency.exp(880, t + 1)", "(0,440)(1,880,exponential)"],
    ["p.value = 0.2; p.set(p.value, t); p.line(p.value * 2, t + 1)", "(0,0.2)(1,0.4)"],
    ["p.set(0, t); p.exp(1, t + 1)", "(0,0)(1,1,hold)"],
    ["p.set(1, t); p.aim(0, t + 1, 0.1)", "(0,1)(1,1)(1.7,0,0.7894577461693871)"],
    ["p.set(1, t); p.line(0, t + 2); p.cancelScheduledValues(t + 1); p.line(0.5, t + 3)", "(0,1)(3,0.5)"],
    ["p.set(1, t); p.aim(0, t, 0.1)", "(0,1)(0.7,0,0.7894577461693871)"],
    ["p.setValueCurveAtTime(new Float32Array([0, 1, 0.5]), t, 4)", "(0,0)(2,1)(4,0.5)"],
    [
      "function f(t) { const c = new Float32Array(2); c[1] = 3; p.setValueCurveAtTime(c, t, 1); c[0] = 9; }",
      "(0,0)(1,3)",
    ],
    ["p.set(0, t); for (const [x, y] of [[1, 1], [3, 0]]) p.line(y, t + x)", "(0,0)(1,1)(3,0)"],
    ['const s = new Tone.Signal(2); s.linearRampTo(1, "4n", "+1")', "(1,2)(1.5,1)"],
  ])("is read from %s", (code, points) => expect(read(spelledOut(code))).toBe(points));

  it("is joined with the function that releases it", () => {
    expect(read(VOICE)).toBe("(0,0)(0.05,0.8)(0.25,0.4,exponential)|(0.65,0)");
    const listeners = `on("keydown", () => { g.gain.set(0, t); g.gain.line(1, t + 1); });
      on("keyup", () => { g.gain.set(g.gain.value, t); g.gain.line(0, t + 2); });`;
    expect(read(spelledOut(listeners))).toBe("(0,0)(1,1)|(3,0)");
  });

  it("is listed for each way through a branch, with the doubt", () => {
    const { entries } = readText(
      spelledOut("p.set(0, t);\nif (loud) p.line(1, t + 1);\nelse p.line(0.5, t + 1);\np.line(0, t + 2);"),
    );
    expect(entries.map((each) => [plays(each, 1), each.notices.join()])).toEqual([
      [1, expect.stringContaining("depends on line 2")],
      [0.5, expect.stringContaining("depends on line 2")],
    ]);
  });

  it.each([
    ["p.set(1, t); p.exp(0, t + 1)", "an exponential ramp cannot end at 0: Web Audio throws an error"],
    ["p.setValueCurveAtTime(load(), t, 1)", "the values of this curve are known only when the code runs"],
    [
      "p.set(0, t); p.line(1, t + 2); p.cancelAndHoldAtTime(t + 1)",
      "this call cuts a ramp short, which is not followed",
    ],
    ["amp.gain.line(1, t + 1)", "amp.gain.value needs a value"],
    ["p.set(0, 0); p.line(1, rise); p.line(0, rise + 1)", "rise needs a value"],
  ])("says why %s is not read", (code, cause) =>
    expect(readText(spelledOut(code)).entries[0].error.cause).toBe(cause),
  );

  it.each([
    "p.set(0.5, t)",
    "p.aim(0, context.currentTime, 0); if (on) p.aim(25, context.currentTime, 0);",
    '{ "Q": 2, "follower": { "attack": 0.1, "release": 0.2 } }',
    "function f(a) { return [(a, 1)]; }",
    "knob.oninput = () => p.aim(knob.value, t, 0.01)",
    "const steps = [\n0, 1,\n2, 3];\nplay(steps);",
  ])("is not found in %j", (code) => expect(() => readText(spelledOut(code))).toThrow("found no envelope"));

  it("has the role of its parameter", () => {
    const ramp = (parameter) => spelledOut(`${parameter}.set(1, t).line(2, t + 1);`);
    const code = `function bell(t) {
      const [a, b] = [new OscillatorNode(context), context.createBiquadFilter()], depth = context.createGain(), out = context.createGain();
      depth.connect(a.frequency); a.connect(b).connect(out).connect(context.destination);
      ${["a.frequency", "b.frequency", "depth.gain", "out.gain", "b.Q", "lowpass.frequency", "where.pan"].map(ramp).join("\n")}
    }`;
    expect(facts(code)).toEqual([
      "a.frequency, bell, pitch",
      "b.frequency, bell, cutoff",
      "depth.gain, bell, fm-index",
      "out.gain, bell, amplitude",
      "b.Q, bell, null",
      "lowpass.frequency, bell, cutoff",
      "where.pan, bell, pan",
    ]);
    expect(facts(VOICE)).toEqual(["gain, Voice, amplitude"]);
  });
});

describe("Tone.js", () => {
  it.each([
    [
      `new Tone.Envelope({ attack: "8n", decay: "0.25", sustain: 1 / 4, release: "0:1", ${STRAIGHT} })`,
      "(0,0)(0.25,1)(0.5,0.25)|(1,0)",
    ],
    [
      `Tone.Transport.bpm.value = 60; new Tone.Envelope({ attack: "4n", decay: 0, ${STRAIGHT} })`,
      "(0,0)(1,1)|(2,0)",
    ],
    [`const e = new Tone.Envelope(1, 2); e.sustain = 0.1; e.set({ ${STRAIGHT} })`, "(0,0)(1,1)(3,0.1)|(4,0)"],
    [
      `import { Synth as S } from "tone"; const base = { ${STRAIGHT} }; new S({ envelope: { ...base, attack: 1 } })`,
      "(0,0)(1,1)(1.1,0.3)|(2.1,0)",
    ],
    [
      `new Tone.PolySynth(Tone.MonoSynth).set({ envelope: { ${STRAIGHT} } })`,
      "(0,0)(0.005,1)(0.105,0.9)|(1.105,0)",
    ],
    [`new Tone.Sampler({ urls, attack: 0.5, curve: "linear" })`, "(0,0)(0.5,1)|(0.6,0)"],
    [
      "{ attack: 1, attackCurve: [0.5, 0.25], decay: 1, sustain: 1, release: 2, releaseCurve: [1, 0.5, 0] }",
      "(0,0)(0,0.5)(1,0.25)|(2,0.125)(3,0)",
    ],
    [`"envelope": { "attack": 1, ${STRAIGHT} },`, "(0,0)(1,1)(1.1,0.5)|(2.1,0)"],
    [
      `// A preset\n{ "noise": { "type": "pink" }, "envelope": { ${STRAIGHT} } }`,
      "(0,0)(0.01,1)(0.11,0)|(1.11,0)",
    ],
  ])("is read from %s", (code, points) => expect(read(code)).toBe(points));

  it("lists the envelopes that an instrument's options mention, or else its amplitude's", () => {
    const code = `const kick = new Tone.MembraneSynth().toDestination();
      const bass = new Tone.MonoSynth({ filterEnvelope: { baseFrequency: "A2", octaves: 2 } });
      const keys = new Tone.PolySynth(Tone.FMSynth, { envelope: { attack: 1 }, modulationEnvelope: { attack: 2 } });
      const sweep = new Tone.FrequencyEnvelope(); sweep.connect(new Tone.Oscillator().frequency);
      new Tone.Compressor({ attack: 0.1, release: 0.2 }); new Tone.Reverb({ decay: 4 }); new Tone.Sampler({ urls });`;
    expect(facts(code)).toEqual([
      "envelope, kick, amplitude",
      "filterEnvelope, bass, cutoff",
      "envelope, keys, amplitude",
      "modulationEnvelope, keys, fm-index",
      "sweep, null, pitch",
    ]);
    const { range, notices } = readText(code).entries[1];
    expect([range, notices]).toEqual([
      { atZero: 110, atOne: 440 },
      [expect.stringContaining("to the power of 2")],
    ]);
  });

  it("names a change that may come later, and lists the options that it sets", () => {
    const code = `const synth = new Tone.Synth();\nknob.oninput = () => { synth.envelope.attack = 3; };\nsoft.onclick = () => synth.set({ envelope: { attack: 2 } });`;
    const { entries } = readText(code);
    expect(entries.map(({ envelope }) => envelope.points[1].x)).toEqual([0.005, 2]);
    expect(entries[0].notices).toEqual(["attack is set again on line 2, by code that may run later"]);
  });

  it("does not take the settings of the program's own ramps for Tone's options", () => {
    expect(listed(rampOf("const adsr = { attack: 2, release: 1 };", "adsr.attack"))).toEqual([
      "p, 2: (0,0)(2,1)",
    ]);
  });

  it.each([
    ["new Tone.Synth(load())", 'its options come from "load()", which is known only when the code runs'],
    ['new Tone.Envelope({ attackCurve: "wobbly" })', "this attackCurve is not one that Tone.js takes"],
    [
      "new Tone.Envelope({ attackCurve: [0, 1] })",
      "this curve has no two values once Tone.js has dropped its second",
    ],
    ["new Tone.Envelope(0.1, 0.2, 5)", "sustain must be from 0 to 1"],
    ['{ attack: "soon" }', '""soon"" is not a time that can be read'],
  ])("says why %s is not read", (code, cause) => expect(readText(code).entries[0].error.cause).toBe(cause));
});

describe("a damaged program", () => {
  const TWO =
    "const a = new Tone.Synth({ envelope: { attack: 1, decay: 2 } });\nconst b = new Tone.Envelope(1, 2, 0.5, 3);\n";

  it("keeps its other envelopes", () => {
    const { entries } = readText(TWO.replace("attack: 1", "attack: "));
    expect(entries.map(({ status, broken }) => [status, broken])).toEqual([
      ["needs-values", true],
      ["read", false],
    ]);
    expect(readText(`const rise = ;\nnew Tone.Envelope(rise, 1);`).entries[0].broken).toBe(true);
  });

  it.each([
    VOICE,
    TWO,
    '{ "oscillator": { "type": "sine" }, "envelope": { "attack": 0.1, "releaseCurve": [1, 0] } }',
  ])("is read or refused with a place: %#", (text) => expectSurvivesDamage(text, { runs: 300 }));

  it.each([
    "let i = 0; while (true) i++;",
    "for (let i = 0; i < 1e9; i++) for (let j = 0; j < 1e9; j++) data[i] = j;",
    "const all = []; for (let i = 0; i >= 0; i++) all.push(...all, i);",
    "function a() { b(); b(); } function b() { a(); a(); } a();",
    "const o = { attack: {} }; o.self = o; new Tone.Compressor(o); const g = new GainNode(c); g.connect(g);",
  ])("ends, with %s", (code) => {
    let result;
    try {
      result = read(rampOf(code, "2"));
    } catch (error) {
      result = error.message;
    }
    expect(result).toMatch(/^\(0,0\)\(2,1\)$|too much arithmetic/);
  });

  it("is refused beyond the limit of nesting", () => {
    expect(() => readText(`new Tone.Envelope(${"(".repeat(600)}1${")".repeat(600)})`)).toThrow(
      "over the limit of 500",
    );
  });
});
