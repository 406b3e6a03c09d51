/** Code for a Web Audio `AudioParam`, and for a Tone.js `Signal`. */
import type { Format } from "../../format.ts";
import { commented } from "../../writing/pen.ts";
import { attackFunction, AUTOMATION, namesFor, noteFunctions } from "./automation.ts";
import { toneEnvelope } from "./tone-options.ts";

export const webaudio: Format<"webaudio"> = {
  id: "webaudio",
  label: "Web Audio",
  example: "gain.setValueAtTime(0, now).linearRampToValueAtTime(1, now + 0.1);",
  extension: "js",
  target: AUTOMATION,
  caption: commented("//"),
  write: (envelope, pen) => {
    const names = namesFor(pen);
    const { noteStarts, attackAt } = names;
    const functions = noteFunctions(envelope, pen, {
      ...names,
      object: "param",
      onNoteOn: [`${noteStarts}.set(param, time);`],
      stop: [
        `const [cut, level] = ${attackAt}(time - ${noteStarts}.get(param) - 1e-9);`,
        "param.cancelScheduledValues(time);",
        "param[cut](level, time);",
      ],
    });
    if (envelope.sticky === null) return functions;
    return `const ${noteStarts} = new WeakMap();\n\n${functions}\n\n// The call that cuts the attack short after t seconds, and its level there.\n${attackFunction(envelope, envelope.sticky, attackAt, pen)}`;
  },
};

export const tone: Format<"tone"> = {
  id: "tone",
  label: "Tone.js",
  example: "{ attack: 0.1, decay: 0.2, sustain: 0.5, release: 0.8 }",
  extension: "js",
  target: AUTOMATION,
  caption: commented("//"),
  write: (envelope, pen) =>
    toneEnvelope(envelope, pen) ??
    "// For a Tone.Signal, such as the gain of a Tone.Gain. time is in seconds, as Tone.now() gives it.\n" +
      noteFunctions(envelope, pen, {
        ...namesFor(pen),
        object: "signal",
        onNoteOn: [],
        stop: ["const level = signal.getValueAtTime(time);", "signal.cancelAndHoldAtTime(time);"],
      }),
};
