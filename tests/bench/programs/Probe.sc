// Records what each envelope generator is given while a graph is built, at the defaults of its controls.
Probe {
	classvar rows, <>envLine;

	// The text of each envelope is wrapped in this, so that its rows know their line.
	*at { |line, value|
		if(value.isKindOf(Env)) { ^LinedEnv.from(value, line) };
		rows.do { |row| row[0] = row[0] ? line };
		^value
	}

	// `make` gets the inputs as numbers, and gives the array of an Env.
	*record { |line, inputs, make|
		var numbers = inputs.collect { |each| this.constant(each) };
		rows = rows.add([line, if(numbers.includes(nil).not) { this.sampled(make.value(numbers)) }])
	}

	// The time of the release node, then pairs of a time and the value there, three in each segment.
	*sampled { |array|
		var time = 0, releaseTime, pairs = [];
		array[1].asInteger.do { |index|
			var duration = array[4 * index + 5];
			if(index == array[2]) { releaseTime = time };
			if(duration > 0 and: { duration < inf }) {
				#[0.1, 0.5, 0.9].do { |u| pairs = pairs.add([time + (u * duration), array.envAt(time + (u * duration))]) };
				time = time + duration
			}
		};
		^[releaseTime, pairs]
	}

	*constant { |input|
		var operands;
		if(input.isNumber) { ^input };
		if(input.isKindOf(OutputProxy)) { ^if(input.source.respondsTo(\values)) { input.source.values[input.outputIndex] } };
		if(input.isKindOf(Latch)) { ^this.constant(input.inputs[0]) };
		if(input.isKindOf(BasicOpUGen).not and: {
			[MulAdd, Sum3, Sum4, Lag, Lag2, Lag3, K2A, A2K, Clip, LinExp, Select, InRange, AmpComp].includes(input.class).not
		}) { ^nil };
		operands = input.inputs.collect { |each| this.constant(each) };
		if(operands.includes(nil)) { ^nil };
		^switch(input.class,
			UnaryOpUGen, { operands[0].perform(input.operator).asFloat },
			BinaryOpUGen, { this.number(operands[0].perform(input.operator, operands[1])) },
			MulAdd, { operands[0] * operands[1] + operands[2] },
			Sum3, { operands.sum },
			Sum4, { operands.sum },
			Clip, { operands[0].clip(operands[1], operands[2]) },
			InRange, { operands[0].inclusivelyBetween(operands[1], operands[2]).binaryValue },
			AmpComp, { (operands[1] / operands[0]) ** operands[2] },
			LinExp, { operands[0].linexp(*operands.drop(1) ++ [nil]) },
			Select, { operands.drop(1).clipAt(operands[0].asInteger) },
			{ operands[0] }
		)
	}

	*number { |value| ^if(value.isKindOf(Boolean)) { value.binaryValue } { value } }

	// `code` gives a graph function. What was recorded before an error is kept.
	*build { |code, seed|
		rows = [];
		thisProcess.interpreter.clearAll;
		// In a thread of its own, as a caught error can leave the stack in disorder.
		Routine({
			thisThread.randSeed = seed;
			currentEnvironment = Environment.new;
			try { SynthDef(\probe, code.compile.value) }
		}).next;
		UGen.buildSynthDef = nil;
		^this.json(rows)
	}

	*json { |value|
		if(value.isArray) { ^"[" ++ value.collect { |each| this.json(each) }.join(",") ++ "]" };
		if(value.isNumber.not or: { value.isNaN } or: { value.abs == inf }) { ^"null" };
		^value.asFloat.asStringPrec(12)
	}
}

LinedEnv : Env {
	var <>line;

	*from { |env, line| ^this.newCopyArgs(env.levels, env.times, env.curves, env.releaseNode, env.loopNode, env.offset).line_(line) }
	delay { |delay| ^LinedEnv.from(super.delay(delay), line) }
	blend { |argAnotherEnv, argBlendFrac = 0.5| ^super.blend(argAnotherEnv, argBlendFrac).line_(line) }
}

// One that the class library makes, as inside VarLag, is on no line.
+ Env {
	line { ^0 }
	asArray { ^this.asMultichannelArray.unbubble }
	asMultichannelArray { Probe.envLine = this.line; ^this.prAsArray }
}

+ EnvGen {
	init { |theInputs|
		inputs = theInputs;
		Probe.record(Probe.envLine, inputs[1..3] ++ inputs[5..], { |numbers|
			numbers.drop(3).collect { |each, index|
				case
				{ index % 4 == 0 } { each * numbers[0] + numbers[1] }
				{ index % 4 == 1 and: { index > 1 } } { max(0, each * numbers[2]) }
				{ each }
			}
		})
	}
}

+ Linen {
	init { |... theInputs|
		inputs = theInputs;
		Probe.record(nil, inputs[1..3], { |numbers| Env.asr(*numbers ++ 0).asArray })
	}
}

+ UGen {
	*probed { |rate, start, end, dur, mul, add, doneAction|
		[start, end, dur, mul, add].flop.do { |row|
			Probe.record(nil, row, { |numbers|
				var ends = numbers[0..1], bend = if(this == XLine) { log(ends[1] / ends[0]) } { 0 };
				Env(ends * numbers[3] + numbers[4], numbers[2], bend).asArray
			})
		};
		^this.multiNew(rate, start, end, dur, doneAction).madd(mul, add)
	}
}

+ Line {
	*ar { |start = 0, end = 1, dur = 1, mul = 1, add = 0, doneAction = 0| ^this.probed(\audio, start, end, dur, mul, add, doneAction) }
	*kr { |start = 0, end = 1, dur = 1, mul = 1, add = 0, doneAction = 0| ^this.probed(\control, start, end, dur, mul, add, doneAction) }
}

+ XLine {
	*ar { |start = 1, end = 2, dur = 1, mul = 1, add = 0, doneAction = 0| ^this.probed(\audio, start, end, dur, mul, add, doneAction) }
	*kr { |start = 1, end = 2, dur = 1, mul = 1, add = 0, doneAction = 0| ^this.probed(\control, start, end, dur, mul, add, doneAction) }
}

// A buffer or a bus that an example makes beforehand is a number here.
+ Integer {
	bufnum { ^this }
	duration { ^this }
}

// An example may try to reach a server. Nothing leaves the process.
+ NetAddr {
	sendRaw { }
	sendMsg { }
	sendBundle { }
}
