<CsoundSynthesizer>
<CsOptions>
-odac
</CsOptions>
<CsInstruments>
; Brass and a bell. Try: stickpoint edit brass.csd
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

instr Brass
  iatt = 0.08
  irel = 0.4
  kamp linseg 0, iatt, 1, 0.2, 0.7, p3 - iatt - 0.2 - irel, 0.6, irel, 0
  kcut expseg 400, iatt * 2, 5000, p3 - iatt * 2, 900
  asaw vco2 p4, cpspch(p5)
  aout moogladder asaw, kcut, 0.2
  outs aout * kamp, aout * kamp
endin

instr Bell
  kamp transeg 0, 0.004, 0, 1, p3 - 0.004, -6, 0
  kindex expon 7, p3, 0.2
  aout foscili p4 * kamp, cpspch(p5), 1, 1.4, kindex, 1
  outs aout, aout
endin
</CsInstruments>
<CsScore>
f 1 0 16384 10 1
;         start dur  amp  pitch
i "Brass" 0     2    0.4  8.00
i "Brass" 2     1    0.3  8.05
i "Brass" 3     3    0.4  8.07
i "Bell"  3     4    0.2  9.07
</CsScore>
</CsoundSynthesizer>
