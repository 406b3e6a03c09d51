// A pad and a pluck. Try: stickpoint edit pad.scd
(
SynthDef(\pad, { |out = 0, freq = 220, gate = 1|
	var atk = 0.4, rel = 1.5;

	var amp = EnvGen.kr(
		Env.adsr(atk, 0.5, 0.6, rel),
		gate, doneAction: 2);

	// Opens late, and closes with the note.
	var cutoff = EnvGen.kr(
		Env([300, 5200, 1400, 200],
			[atk * 1.5, 0.3, rel], \exp, 2),
		gate);

	var saws = Saw.ar(freq * [0.997, 1.003]);
	Out.ar(out, RLPF.ar(saws, cutoff, 0.4) * amp * 0.2);
}).add;

SynthDef(\pluck, { |out = 0, freq = 330, decay = 0.8|
	var amp = EnvGen.kr(Env.perc(0.005, decay), doneAction: 2);
	var bend = EnvGen.kr(Env([1.06, 1], [0.05], -3));
	Out.ar(out, LFTri.ar(freq * bend) * amp * 0.3 ! 2);
}).add;
)

Pbind(\instrument, \pad, \degree, Pseq([[0, 2, 4], [-1, 1, 4]]), \dur, 3).play;
