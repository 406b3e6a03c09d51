/** Runs the real engines. Each plays many notes in one start, and returns the samples of each. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pdPatch } from "../../support/patches.ts";

export const RATE = 48_000;

/** Calls `use` with ways to write, run and read in a new folder. A missing engine is a failure. */
function inScratch(use) {
  const cwd = mkdtempSync(join(tmpdir(), "stickpoint-engine-"));
  const env = {
    ...process.env,
    HOME: cwd,
    QT_QPA_PLATFORM: "offscreen",
    QTWEBENGINE_DISABLE_SANDBOX: "1",
    JACK_NO_START_SERVER: "1",
  };
  let log = "";
  try {
    return use({
      cwd,
      write: (name, text) => writeFileSync(join(cwd, name), text),
      run: (command, words) => {
        const result = spawnSync(command, words.split(" "), {
          cwd,
          env,
          encoding: "utf8",
          input: "",
          timeout: 90_000,
          killSignal: "SIGKILL",
          maxBuffer: 1e8,
        });
        log = `${result.stdout}${result.stderr}`.slice(-3000);
        if (result.error || result.status)
          throw new Error(`${command} failed: ${result.error?.message ?? ""}\n${log}`);
      },
      read: (name) => {
        try {
          return readFileSync(join(cwd, name));
        } catch {
          throw new Error(`The engine wrote no ${name}:\n${log}`);
        }
      },
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const floats = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer);
const wavFloats = (bytes) => floats(bytes.subarray(bytes.indexOf("data") + 8));
const framesOf = (seconds) => Math.ceil(seconds * RATE);

/** Each note is `{ code, hold, seconds }`. Its code sets `aEnv`. */
export const playCsound = (notes, score = "", ksmps = 1) =>
  inScratch(({ write, run, read }) => {
    const slot = Math.ceil(Math.max(...notes.map(({ seconds }) => seconds)) + 0.1);
    const instruments = notes.map(({ code }, index) => `instr ${index + 1}\n${code}\nout aEnv\nendin`);
    const events = notes.map(({ hold }, index) => `i ${index + 1} ${index * slot} ${hold}`);
    write(
      "in.csd",
      `<CsoundSynthesizer>\n<CsInstruments>\nsr = ${RATE}\nksmps = ${ksmps}\n0dbfs = 1\n${instruments.join("\n")}\n</CsInstruments>\n` +
        `<CsScore>\n${score}\n${events.join("\n")}\nf 0 ${notes.length * slot}\n</CsScore>\n</CsoundSynthesizer>\n`,
    );
    run("csound", "-d -m0 -h -f -o out.raw in.csd");
    const samples = floats(read("out.raw"));
    return notes.map(({ seconds }, index) =>
      samples.subarray(index * slot * RATE).subarray(0, framesOf(seconds)),
    );
  });

/** Plays a whole .csd, and gives the bytes of a float WAV file. */
export const playCsoundFile = (text) =>
  inScratch(({ write, run, read }) => {
    write("in.csd", text);
    run("csound", "-d -m0 -W -f -o out.wav in.csd");
    return read("out.wav");
  });

/** Each note's code is an expression that gives an Env. It is played by the server. */
export const playSuperCollider = (notes, rate = "ar") =>
  playGraphs(
    notes.map((note) => ({ ...note, code: `{ |gate| EnvGen.${rate}({ ${note.code}\n}.value, gate) }` })),
    rate,
  );

/** Each note's code is a function of `gate` that gives a signal. Its other arguments are controls, which `values` set. */
export const playGraphs = (notes, rate = "ar") =>
  inScratch(({ cwd, write, run, read }) => {
    const controls = notes.map(({ values = {} }) =>
      Object.entries(values).map(([name, value]) => `"${name}", ${value}`),
    );
    const length = Math.max(...notes.map(({ seconds }) => seconds)) + 0.01;
    notes.forEach(({ code }, index) => write(`${index}.scd`, code));
    write(
      "in.scd",
      `try {
        var score = [${notes.map(({ hold }) => hold)}].collect { |hold, index|
          var def = SynthDef("n" ++ index, {
            var signal = SynthDef.wrap(("${cwd}/" ++ index ++ ".scd").load, nil, [Line.${rate}(0, 100, 100) < hold]);
            Out.ar(index, if (signal.rate == \\audio) { signal } { K2A.ar(signal) })
          });
          var controls = [${controls.map((each) => `[${each}]`)}][index];
          [0, ["/d_recv", def.asBytes, ["/s_new", def.name, 1000 + index, 0, 0] ++ controls]]
        };
        Score(score ++ [[${length}, ["/c_set", 0, 0]]]).writeOSCFile("${cwd}/in.osc");
      } { |error| error.errorString.postln; 1.exit };
      0.exit;`,
    );
    run("sclang", "in.scd");
    run("scsynth", `-o ${notes.length} -i 0 -N in.osc _ out.wav ${RATE} WAV float`);
    const samples = wavFloats(read("out.wav"));
    return notes.map(({ seconds }, channel) =>
      Float32Array.from({ length: framesOf(seconds) }, (_, frame) => samples[frame * notes.length + channel]),
    );
  });

/** Each note's code is an expression that gives a CLM env. */
export const playSnd = (notes) =>
  inScratch(({ write, run, read }) => {
    const plays = notes.map(
      ({ code, seconds }, index) => `(play-env (let () ${code}) ${framesOf(seconds)} "${index}.txt")`,
    );
    write(
      "in.scm",
      `(set! *clm-srate* ${RATE})
      (define (play-env e frames file)
        (call-with-output-file file (lambda (port) (do ((i 0 (+ i 1))) ((= i frames)) (format port "~,7F " (env e))))))
      (catch #t (lambda () ${plays.join("\n")}) (lambda cause (display cause)))
      (exit 0)`,
    );
    run("snd.nox", "-noinit -b in.scm");
    return notes.map((_, index) =>
      Float32Array.from(read(`${index}.txt`).toString().trim().split(" "), Number),
    );
  });

/** Each note's code is a message for vline~, and on a second line the message to send after `hold`. */
export const playPd = (notes) =>
  inScratch(({ cwd, write, run, read }) => {
    const [boxes, cords] = [[], []];
    const add = (kind, text, from) => {
      const box = boxes.push(`#X ${kind} 0 0 ${text.replace(/[,;]/g, " \\$& ")};`) - 1;
      if (from !== undefined) cords.push(`#X connect ${from} 0 ${box} 0;`);
      return box;
    };
    const start = add("obj", "loadbang");
    const length = 1000 * Math.max(...notes.map(({ seconds }) => seconds));
    const finish = add("obj", `delay ${length + 10}`, start);
    notes.forEach(({ code, hold, seconds }, index) => {
      const [attack, release] = code.split("\n");
      add("obj", `table t${index} ${framesOf(seconds)}`);
      const line = add("obj", "vline~", add("msg", attack, start));
      if (release)
        cords.push(
          `#X connect ${add("msg", release, add("obj", `delay ${1000 * hold}`, start))} 0 ${line} 0;`,
        );
      cords.push(`#X connect ${start} 0 ${add("obj", `tabwrite~ t${index}`, line)} 0;`);
      add("obj", "soundfiler", add("msg", `write -bytes 4 ${cwd}/${index}.wav t${index}`, finish));
    });
    add("msg", "; pd dsp 1", start);
    add("msg", "; pd quit", add("obj", "delay 10", finish));
    write("in.pd", ["#N canvas 0 0 400 300 12;", ...boxes, ...cords, ""].join("\n"));
    run("pd", `-nogui -batch -noaudio -nomidi -noprefs -r ${RATE} in.pd`);
    return notes.map((_, index) => wavFloats(read(`${index}.wav`)));
  });

/** Each note's code is a whole patch, whose inlet gets a gate of 1 and then 0, and whose outlet is recorded. */
export const playPdPatches = (notes) =>
  inScratch(({ cwd, write, run, read }) => {
    const length = 1000 * Math.max(...notes.map(({ seconds }) => seconds));
    const boxes = ["loadbang", `delay ${length + 10}`, "delay 10", "[; pd dsp 1(", "[; pd quit("];
    const wires = ["0>3 0>1 1>2 2>4"];
    notes.forEach(({ code, hold, seconds }, index) => {
      write(`note${index}.pd`, code);
      const first = boxes.length;
      boxes.push("[1(", `delay ${1000 * hold}`, "[0(", `note${index}`, `tabwrite~ t${index}`);
      boxes.push(
        `[write -bytes 4 ${cwd}/${index}.wav t${index}(`,
        "soundfiler",
        `table t${index} ${framesOf(seconds)}`,
      );
      wires.push(
        "0>a 0>b 0>e a>d b>c c>d d>e 1>f f>g".replace(/[a-g]/g, (box) => first + "abcdefg".indexOf(box)),
      );
    });
    write("in.pd", pdPatch(boxes, wires.join(" ")));
    run("pd", `-nogui -batch -noaudio -nomidi -noprefs -r ${RATE} in.pd`);
    return notes.map((_, index) => wavFloats(read(`${index}.wav`)));
  });
