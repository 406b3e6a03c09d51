/** The opcodes that are read as envelopes. */

export const ENVELOPE_OPCODES = String.raw`(?:lin|exp|cos|tran)seg[rb]?|expsegb?a|m?x?adsr|line|expon|linenr?|envlpxr?|loop[xt]?seg|loopsegp|lpsholdp?`;
/** These are listed, and refused with the cause. */
export const TRIGGERED_OPCODES = String.raw`trig(?:[lL]in|[eE]xp)seg|gtadsr`;

const ENVELOPE = new RegExp(`^(?:${ENVELOPE_OPCODES}|${TRIGGERED_OPCODES})$`);

export const isEnvelopeOpcode = (name: string): boolean => ENVELOPE.test(name);

/** Whether its first argument is an amplitude, or a signal that it shapes. */
export const scalesItsInput = (name: string): boolean =>
  name.startsWith("linen") || name.startsWith("envlpx");

/** Which of its arguments names the table of its rise; -1 if none does. */
export const riseTableAt = (name: string): number => (name === "envlpx" ? 4 : name === "envlpxr" ? 3 : -1);
