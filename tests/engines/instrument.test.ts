/** A note of a piece, as the command renders it, against native Csound playing a score with only that note. */
import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { csd } from "../support/instrument.ts";
import { largestError, peak, readWav } from "../support/samples.ts";
import { BUILT_COMMAND } from "../support/server.ts";
import { playCsoundFile } from "./support/run.ts";

const STEREO = "sr = 44100\nksmps = 32\nnchnls = 2\n0dbfs = 1";

/** `alone` is the score for native Csound, and `rest` is what the piece plays besides. */
const PIECES = {
  "a wavetable from the score, at the old full scale": {
    header: "sr = 44100\nkr = 4410\nksmps = 10\nnchnls = 1",
    orchestra:
      "instr 1\nkenv linen ampdb(p4), 0.1, p3, 0.3\nasig oscili kenv, cpspch(p5), 1\nout asig\nendin",
    alone: "f 1 0 4096 10 1 0.5 0.3\ni 1 0 1.2 80 8.04",
    rest: "i 1 0.5 1 76 8.07",
  },
  "a filtered saw with a release": {
    orchestra: `instr 1
      kenv madsr 0.05, 0.2, 0.6, 0.3
      kcut expsegr 6000, 0.5, 600, 0.3, 200
      asig moogladder vco2(0.4, p4), kcut, 0.4
      outs asig * kenv, asig * kenv
      endin`,
    alone: "i 1 0 1 110",
  },
  "FM with an envelope on its index": {
    orchestra: `giSine ftgen 0, 0, 16384, 10, 1
      instr Bell
      kenv expon 1, p3, 0.001
      aleft, aright pan2 foscili(0.5 * kenv, p4, 1, 1.4, 8 * kenv, giSine), 0.3
      outs aleft, aright
      endin`,
    alone: 'i "Bell" 0 2 280',
    rest: 'i "Bell" 1 2 420',
  },
  "a reverb that is always on, beside another voice": {
    orchestra: `gaSend init 0
      instr 1
      aenv transeg 0, 0.01, 0, 0.5, p3 - 0.01, -4, 0
      asig poscil aenv, p4
      outs asig, asig
      gaSend += asig * 0.5
      endin
      instr 2
      gaSend += poscil:a(0.3, 100)
      endin
      instr 99
      aleft, aright reverbsc gaSend, gaSend, 0.7, 8000
      outs aleft, aright
      clear gaSend
      endin`,
    alone: "i 1 0 0.5 660\ni 99 0 8",
    rest: "i 2 0 3",
  },
  "an echo on a channel, heard only after a gap": {
    orchestra: `instr 1
      aenv linseg 0, 0.01, 0.5, 0.09, 0
      chnmix poscil(aenv, 880), "echo"
      endin
      instr 2
      ain chnget "echo"
      outs ain, delay(ain, 0.8)
      chnclear "echo"
      endin`,
    alone: "i 1 0 0.1\ni 2 0 3",
  },
  "a recursive user-defined opcode, and macros": {
    orchestra: `#define PARTIALS #6#
      opcode Stack, a, ii
      ifreq, icount xin
      asig poscil 0.3 / icount, ifreq * icount
      if icount > 1 then
      asig += Stack(ifreq, icount - 1)
      endif
      xout asig
      endop
      instr 1
      aenv adsr 0.1, 0.2, 0.5, 0.4
      asig Stack p4, $PARTIALS
      outs asig * aenv, asig * (1 - aenv)
      endin`,
    alone: "#define ROOT #150#\nt 0 120\ni 1 0 3 [$ROOT * 1.5]",
  },
  "a plucked string": {
    orchestra:
      "instr 1\nkenv linsegr 1, 1, 0.5, 0.2, 0\nasig pluck 0.5, p4, p4, 1, 1\nouts asig * kenv, -asig * kenv\nendin",
    alone: "f 1 0 1024 7 0 100 1 924 0\ni 1 0 1.5 196\nf 0 2",
  },
  "a drum with a pitch envelope, in four channels": {
    header: "sr = 32000\nksmps = 1\nnchnls = 4\n0dbfs = 1",
    orchestra:
      "instr 7\naenv expseg 2.5, p3, 0.001\nasig poscil aenv, expseg:a(300, 0.05, 50, 1, 40)\noutq asig, tanh(asig), -asig, asig / 2\nendin",
    alone: "i 7 0 0.6",
  },
  "a vibrato from another instrument, and a tuning that was set before": {
    orchestra: `instr 1
      giTuning = p4
      endin
      instr 2
      gkVibrato lfo 6, 5
      endin
      instr 3
      kenv cosseg 0, 0.3, 0.4, p3 - 0.3, 0
      asig poscil kenv, giTuning + gkVibrato
      outs asig, asig
      endin`,
    alone: "i 1 0 0 432\ni 2 0 10\ni 3 0 1",
  },
  "a sung vowel through zak space": {
    orchestra: `zakinit 2, 2
      instr 1
      kenv envlpx 0.4, 0.2, p3, 0.3, 2, 1, 0.01
      zawm reson(poscil(kenv, p4) + poscil(kenv, 4 * p4), 650, 300, 1), 1
      endin
      instr 50
      asig butterlp zar(1), 3000
      outs asig, asig
      zacl 0, 2
      endin`,
    alone: "f 1 0 65536 10 1\nf 2 0 16385 19 0.5 0.5 270 0.5\ni 1 0 1.5 180\ni 50 0 2",
  },
  "the signal flow graph": {
    orchestra: `connect "Lead", "out", "Master", "in"
      alwayson "Master", 0.5
      instr Lead
      itable ftgenonce 0, 0, 4096, 10, 1, 0.2
      aenv linsegr 0, 0.05, 1, 0.1, 0
      outleta "out", poscil(aenv, 300, itable)
      endin
      instr Master
      asig inleta "in"
      outs asig * p4, tone(asig, 500)
      endin`,
    alone: 'i "Lead" 0 0.5\nf 0 2',
  },
  "velocity curves, and spellings of version 6": {
    orchestra: `instr 1
      aenv linseg 0, 0.1, 1, 0.4, 0
      ilevel ampmidid p4, 30
      kcurve ampmidicurve line:k(1, p3, 127), 0.9, 3
      kwobble lfo, 0.1, 3
      kcurve += kwobble
      timout 0, 0.25, do
      kcurve *= ampmidid:k(k(p4), 12, 0.5)
      do:
      outs poscil(aenv * ilevel, 300), poscil(aenv * kcurve, 300)
      endin`,
    alone: "i 1 0 0.5 80",
  },
  "the mixer": {
    orchestra: `instr 1
      MixerSetLevel 1, 9, 0.5
      aenv linseg 0, 0.1, 1, 0.4, 0
      MixerSend poscil(aenv, 300), 1, 9, 0
      endin
      instr 9
      asig MixerReceive 9, 0
      outs asig, asig * MixerGetLevel(1, 9)
      MixerClear
      endin`,
    alone: "i 1 0 0.5\ni 9 0 1",
  },
};

it.each(Object.entries(PIECES))("%s", (_, { header = STEREO, orchestra, alone, rest = "" }) => {
  const input = csd(orchestra, `${alone}\n${rest}`, { header });
  const words = "render - --pick 1 --wave instrument -o -".split(" ");
  const { stdout, stderr, status } = spawnSync(process.execPath, [BUILT_COMMAND, ...words], {
    input,
    maxBuffer: 1e8,
  });
  expect(status, String(stderr)).toBe(0);
  const [ours, native] = [readWav(stdout), readWav(playCsoundFile(csd(orchestra, alone, { header })))];
  expect([ours.sampleRate, ours.channels.length]).toEqual([native.sampleRate, native.channels.length]);
  native.channels.forEach((samples, channel) => {
    expect(peak(samples)).toBeGreaterThan(0.05);
    expect(largestError(samples, (frame) => ours.channels[channel][frame] ?? 0)).toBeLessThan(1e-3);
    expect(peak(ours.channels[channel].subarray(samples.length))).toBeLessThan(1e-3);
  });
});
