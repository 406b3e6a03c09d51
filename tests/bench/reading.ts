import { readText } from "../../dist/node/formats/sources.js";

export const title =
  "Reading whole programs, with detection. The aim is 5,000 lines in 100 ms, and ten times the text at no more than twelve times the cost.";

/** For each language, an instrument of ten lines with two envelopes. */
const PROGRAMS = {
  Csound: (number) => `instr ${number} ; The filter closes after the attack.
  iatt = 0.01
  ifreq cpspch p4
  kenv madsr iatt, 0.2, 0.6, ${1 + number / 100}
  ksweep expon ifreq * 8, p3, ifreq * 2
  asig vco2 kenv, ifreq
  asig moogladder asig, ksweep, 0.3
  outs asig, asig
endin
schedule ${number}, 0, 2, 8.09
`,
  SuperCollider: (
    number,
  ) => String.raw`SynthDef(\voice${number}, { |freq = 440, atk = 0.01, rel = ${1 + number / 100}, gate = 1|
	// The filter closes after the attack.
	var env = EnvGen.kr(Env.adsr(atk, 0.2, 0.6, rel), gate, doneAction: 2);
	var sweep = XLine.kr(freq * 8, freq * 2, atk + 0.3);
	var sig = Saw.ar(freq);

	sig = RLPF.ar(sig, sweep, 0.3);
	Out.ar(0, Pan2.ar(sig * env));
}).add;

`,
  JavaScript: (number) => `function voice${number}(context, time, rise = 0.01) {
  const amp = context.createGain();
  // The filter closes after the attack.
  const sweep = new Tone.FrequencyEnvelope({ attack: rise, decay: 0.3, sustain: 0.2 });
  amp.gain.setValueAtTime(0, time);
  amp.gain.linearRampToValueAtTime(1, time + rise);
  amp.gain.exponentialRampToValueAtTime(0.001, time + ${1 + number / 100});
  amp.connect(context.destination);
}

`,
  Lisp: (
    number,
  ) => `(definstrument (voice${number} start dur freq (amp-env '(0 0 ${1 + number / 1e4} 1 100 0)))
  ;; The filter closes after the attack.
  (let ((amp (make-env amp-env :duration dur :scaler 0.5))
        (sweep (make-env '(0 8 30 2 100 2) :duration dur :base 32))
        (osc (make-oscil freq)))
    (do ((i (seconds->samples start) (+ i 1)))
        ((= i (seconds->samples (+ start dur))))
      (outa i (* (env amp) (oscil osc (env sweep)))))))

(voice${number} 0 2 440)
`,
  Pd: (number) => String.raw`${number === 1 ? "#N canvas 0 0 400 300 12;" : ""}
#N canvas 0 0 400 300 voice${number} 0;
#X msg 20 20 0 \, 1 10 \, 0 ${number} 10;
#X obj 20 50 vline~;
#X msg 200 20 4000 \, 200 300;
#X obj 200 50 line~;
#X text 200 80 The filter closes after the attack.;
#X connect 0 0 1 0;
#X connect 2 0 3 0;
#X restore 20 20 pd voice${number};
`,
};

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

function timeToRead(text, envelopes) {
  const start = performance.now();
  const { entries } = readText(text);
  const time = performance.now() - start;
  const read = entries.filter(({ status }) => status === "read").length;
  if (read !== envelopes) throw new Error(`${read} of ${envelopes} envelopes were read`);
  return time;
}

/** In milliseconds. `numberOf` gives each instrument its number in each run. */
const timesOf = (instrument, lines, runs, numberOf) =>
  Array.from({ length: runs }, (_, run) => {
    const text = Array.from({ length: lines / 10 }, (_, index) => instrument(numberOf(index, run))).join("");
    return timeToRead(text, lines / 5);
  });

// A reader keeps the parse of an instrument that has not changed.
const allNew = (index, run) => (index === 0 ? 1 : run * 5000 + index + 1);
const oneNew = (index, run) => (index === 1 ? 1000 + run : index + 1);

export default () =>
  Object.entries(PROGRAMS).map(([language, instrument]) => {
    const small = timesOf(instrument, 5000, 21, allNew);
    const edited = timesOf(instrument, 5000, 21, oneNew);
    const large = timesOf(instrument, 50_000, 5, allNew);
    return {
      language,
      "5,000 lines, the first time (ms)": Math.round(small[0]),
      "5,000 lines (ms)": Math.round(median(small)),
      "after an edit (ms)": Math.round(median(edited)),
      "50,000 lines (ms)": Math.round(median(large)),
      growth: Number((median(large) / median(small)).toFixed(1)),
    };
  });
