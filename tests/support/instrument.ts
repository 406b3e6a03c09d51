/** Small Csound pieces for the tests of the user's own instrument. */

/** The orchestra's first line after the header is line 7. */
export const csd = (
  orchestra,
  score,
  { header = "sr = 48000\nksmps = 16\nnchnls = 1\n0dbfs = 1", more = "" } = {},
) =>
  `<CsoundSynthesizer>\n<CsInstruments>\n${header}\n${orchestra.trim()}\n</CsInstruments>\n<CsScore>\n${score}\n</CsScore>\n${more}</CsoundSynthesizer>\n`;

/** A sine at p5 Hz and level p4 that holds while its key is down. `extra` becomes line 9. */
export const organ = (extra = "", { level = 1, score = "i 1 0 2 0.4 330" } = {}) =>
  csd(`instr 1\naenv linsegr 0, 0.02, ${level}, 0.05, 0\n${extra}\nout poscil(aenv * p4, p5)\nendin`, score);

/** The same with no release stage, so that it lasts for p3. */
export const bell = (seconds) =>
  csd(
    "instr 1\naenv linseg 0, 0.02, 1, p3 - 0.04, 1, 0.02, 0\nout poscil(aenv * p4, p5)\nendin",
    `i 1 0 ${seconds} 0.4 330`,
  );

export const FAULTS = {
  syntax: "asig oscili 1,, 440",
  opcode: "asig nosuchopcode 1",
  file: 'asig diskin2 "drums.wav", 1',
  loop: "while 1 == 1 do\nod",
  memory: "while 1 == 1 do\nitable ftgen 0, 0, 2 ^ 23, -2, 0\nod",
  nan: "aenv *= sqrt(line:k(1, 0.2, -1))",
  blowUp: "aenv *= expon:a(1, 0.1, 1e6)",
};
