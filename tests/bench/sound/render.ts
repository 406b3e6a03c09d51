import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serializeDocument } from "../../../src/document/file.ts";
import { reachedValues } from "../../../src/envelope/curve.ts";
import { SMOOTHING_DECAY } from "../../../src/envelope/shape.ts";
import { midiFile } from "../../support/midi-file.ts";
import { readWav, rms } from "../../support/samples.ts";
import { BUILT_COMMAND } from "../../support/server.ts";
import { compare, documentOf, envelopeOf, LEVEL, RATE, SEGMENT, VELOCITY, VOICES } from "./work.ts";

const SECONDS = 60;

export const title = `128 sine voices for ${SECONDS} s to a float WAV file, whole process. The aim is scsynth's time.`;

const levels = [...reachedValues(envelopeOf(SECONDS))].map((level) => level.toFixed(9));

const MIDI = midiFile([
  [
    ...VOICES.map(({ note, channel }) => [0, 0x90 | channel, note, VELOCITY]),
    ...VOICES.map(({ note, channel }) => [1000 * SECONDS, 0x80 | channel, note, 0]),
  ],
]);

const CSOUND = `<CsoundSynthesizer>
<CsInstruments>
sr = ${RATE}
ksmps = 64
nchnls = 1
0dbfs = 1
giSine ftgen 0, 0, 8192, 10, 1
instr 1
  aLevel transeg ${levels.join(`, ${SEGMENT}, ${-SMOOTHING_DECAY}, `)}
  aSine oscili ${LEVEL}, p4, giSine
  out aLevel * aSine
endin
</CsInstruments>
<CsScore>
${VOICES.map(({ hertz }) => `i1 0 ${SECONDS} ${hertz}`).join("\n")}
</CsScore>
</CsoundSynthesizer>`;

/** Writes the score for scsynth. That takes sclang, which is not timed. */
const SUPERCOLLIDER = `var voice = SynthDef(\\voice, { |freq|
  var level = EnvGen.ar(Env([${levels}], ${SEGMENT}, ${-SMOOTHING_DECAY}), levelScale: ${LEVEL});
  Out.ar(0, SinOsc.ar(freq) * level)
});
var notes = [${VOICES.map(({ hertz }) => hertz)}].collect { |freq, i| [0, [\\s_new, \\voice, 1000 + i, 0, 0, \\freq, freq]] };
voice.writeDefFile(".");
Score([[0, [\\d_load, "voice.scsyndef"]]] ++ notes ++ [[${SECONDS}, [\\c_set, 0, 0]]]).writeOSCFile("work.osc");
0.exit;`;

export default async function measure() {
  const cwd = mkdtempSync(join(tmpdir(), "stickpoint-bench-"));
  const env = {
    ...process.env,
    QT_QPA_PLATFORM: "offscreen",
    QTWEBENGINE_DISABLE_SANDBOX: "1",
    TIMEFORMAT: "%R %U %S",
    LC_ALL: "C",
  };
  const run = (...command) => {
    const { status, stdout, stderr } = spawnSync("bash", ["-c", 'time "$@"', "-", ...command], {
      cwd,
      env,
      encoding: "utf8",
      timeout: 300_000,
    });
    if (status !== 0) throw new Error(`${command[0]} failed. Is it installed?\n${stdout}${stderr}`);
    return stderr.trim().split("\n").at(-1).split(" ").map(Number);
  };
  const timed = (program, words) => () => {
    const [wall, user, system] = run(...program, ...words.split(" "));
    const level = rms(readWav(readFileSync(join(cwd, "out.wav"))).channels[0]);
    rmSync(join(cwd, "out.wav"));
    return { wall, cpu: user + system, level };
  };
  try {
    const files = {
      "work.json": serializeDocument(documentOf(SECONDS)),
      "work.mid": MIDI,
      "work.csd": CSOUND,
      "work.scd": SUPERCOLLIDER,
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    run("sclang", "work.scd");
    const engines = {
      Stickpoint: timed(
        [process.execPath, BUILT_COMMAND],
        "render work.json --midi work.mid --bits 32f -o out.wav",
      ),
      scsynth: timed(["scsynth"], `-o 1 -i 0 -N work.osc _ out.wav ${RATE} WAV float`),
      Csound: timed(["csound"], "-d -m0 -W -f -o out.wav work.csd"),
    };
    return await compare(engines, 3, "scsynth");
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
