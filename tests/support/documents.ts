import { readFileSync } from "node:fs";
import { createDocument } from "../../src/document/document.ts";
import { env } from "./notation.ts";

/** What an earlier release stored. These files are never changed: every later release must read them. */
export const storedFixture = (name) =>
  readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url), "utf8");

/** The document in each version 1 fixture. It has every shape, and no setting at its default throughout. */
export const FIXTURE_DOCUMENT = {
  ...createDocument([
    {
      name: "Bell",
      envelope: env("(0,0)(0.1,1,linear)@(0.30000000000000004,0.25,7.143)(1,0.5,c-4)|(2,1e-7,exponential)"),
      limits: { xmin: 0, xmax: 2.5, ymin: -0.5, ymax: 1 },
      timing: { length: null, attack: 0.5, release: 1.25 },
      yScale: "db",
      solo: true,
    },
    {
      name: 'Glissé "wide"',
      envelope: env("(0,-1,0)(1,1,sine)(1,0.5,hold)(2.5,0)", { showSmooth: false }),
      limits: { xmin: 0, xmax: 2.5, ymin: -1, ymax: 1 },
      role: "pitch-semitones",
      range: { atZero: -2, atOne: 12 },
      timing: { length: 3, attack: null, release: null },
      muted: true,
    },
  ]),
  linkX: true,
  tone: {
    wave: "sample",
    fmRatio: 1.5,
    fmIndex: 3,
    mono: true,
    soundFile: { name: "tick.wav", sampleRate: 44100, samples: Float32Array.of(0, 0.1, -1, 0.5) },
  },
};

/** Names that would be markup, the end of a comment, a formula or a new statement if they were not kept as text. */
export const HOSTILE_NAMES = ["<img src=x>", "*/", "=1+1", '"); exit(1); //', "a\nexit 1\r\u2028=2+2,@b;"];
