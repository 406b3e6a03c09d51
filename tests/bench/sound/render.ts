import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serializeDocument } from "../../../src/document/file.ts";
import { midiFile } from "../../support/midi-file.ts";
import { readWav, rms } from "../../support/samples.ts";
import { BUILT_COMMAND } from "../../support/server.ts";
import { PATCHES, SECONDS } from "./patches.ts";
import { compare, RATE, VELOCITY } from "./work.ts";

const ROUNDS = 3;

export const title = `five patches, and a sixth beside them, for ${SECONDS} s to a float WAV file, whole process. The aim is 0.8 of scsynth's processor time at most.`;

/** What `event` makes of each note's start and end, with its time first, in order of time. */
const timeline = (notes, event) =>
  notes
    .flatMap((note, id) => [
      [note.start, ...event(note, true, id)],
      [note.start + note.hold, ...event(note, false, id)],
    ])
    .sort((a, b) => a[0] - b[0]);

const midiOf = ({ notes }) =>
  midiFile([
    timeline(notes, ({ note, channel }, isOn) => [(isOn ? 0x90 : 0x80) | channel, note, VELOCITY]).map(
      ([time, ...bytes]) => [Math.round(1000 * time), ...bytes],
    ),
  ]);

const csoundOf = ({ notes, csound }) => `<CsoundSynthesizer>
<CsInstruments>
sr = ${RATE}
ksmps = 64
nchnls = 1
0dbfs = 1
instr 1
  out ${csound}
endin
</CsInstruments>
<CsScore>
${notes.map(({ start, hold, hertz }) => `i1 ${start} ${hold} ${hertz}`).join("\n")}
</CsScore>
</CsoundSynthesizer>`;

const gatesOf = ({ notes }) =>
  timeline(notes, ({ hertz }, isOn, id) => [1000 + id, isOn ? hertz : 0])
    .map((row) => row.join(" "))
    .join("\n");

/** Writes the score for scsynth. That takes sclang, which is not timed. */
const supercolliderOf = ({ supercollider }) => `var voice = SynthDef(\\voice, { |freq, gate = 1|
  Out.ar(0, { ${supercollider} }.value)
});
var notes = FileReader.read("gates.txt").asFloat.collect { |row|
  var id = row[1].asInteger;
  [row[0], if(row[2] > 0) { [\\s_new, \\voice, id, 0, 0, \\freq, row[2]] } { [\\n_set, id, \\gate, 0] }]
};
voice.writeDefFile(".");
Score([[0, [\\d_load, "voice.scsyndef"]]] ++ notes ++ [[${SECONDS}, [\\c_set, 0, 0]]]).writeOSCFile("work.osc");
0.exit;`;

const ENVIRONMENT = {
  ...process.env,
  QT_QPA_PLATFORM: "offscreen",
  QTWEBENGINE_DISABLE_SANDBOX: "1",
  TIMEFORMAT: "%R %U %S",
  LC_ALL: "C",
  // Node would parse these certificates on every start, though nothing here uses a network.
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Gives the command's wall, user and system time. */
function run(cwd, ...command) {
  const { status, stdout, stderr } = spawnSync("bash", ["-c", 'time timeout 300 "$@"', "-", ...command], {
    cwd,
    env: ENVIRONMENT,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${command[0]} failed. Is it installed?\n${stdout}${stderr}`);
  return stderr.trim().split("\n").at(-1).split(" ").map(Number);
}

/** Writes what each engine reads into the folder `cwd`. */
export function writeWork(cwd, patch) {
  const files = {
    "work.json": serializeDocument(patch.document),
    "work.mid": midiOf(patch),
    "work.csd": csoundOf(patch),
    "work.scd": supercolliderOf(patch),
    "gates.txt": gatesOf(patch),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  run(cwd, "sclang", "work.scd");
}

export default async function measure() {
  const cwd = mkdtempSync(join(tmpdir(), "stickpoint-bench-"));
  const timed = (program, words) => () => {
    const [wall, user, system] = run(cwd, ...program, ...words.split(" "));
    const level = rms(readWav(readFileSync(join(cwd, "out.wav"))).channels[0]);
    rmSync(join(cwd, "out.wav"));
    return { wall, cpu: user + system, level };
  };
  const engines = {
    Stickpoint: timed(
      [process.execPath, BUILT_COMMAND],
      "render work.json --midi work.mid --bits 32f -o out.wav",
    ),
    scsynth: timed(["scsynth"], `-V -1 -o 1 -i 0 -N work.osc _ out.wav ${RATE} WAV float`),
    Csound: timed(["csound"], "-d -m0 -W -f -o out.wav work.csd"),
  };
  try {
    const table = {};
    for (const [name, patch] of Object.entries(PATCHES)) {
      writeWork(cwd, patch);
      const rows = await compare(engines, ROUNDS, "scsynth");
      for (const [engine, row] of Object.entries(rows)) table[`${name}: ${engine}`] = row;
    }
    return table;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
