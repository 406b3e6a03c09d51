/** Respells what Csound 6 takes and this Csound does not. Every line stays where it is. */

const LABEL_DO = /^([ \t]*)do(?=:)/gm;
const JUMP_TO_DO = /(\b(?:\w*goto|timout|reinit|loop_[lg][te])\b[^;\n]{0,200}?)\bdo\b/g;
/** `kvib lfo, 1, 5`. The second word cannot be a variable of version 6. */
const COMMA_AFTER_OPCODE = /^([ \t]*g?[aki]\w*[ \t]+((?!g?[aikf]|p\d|sr\b|nchnls)[a-z]\w*))[ \t]*,/gm;

export function forThisCsound(orchestra: string): string {
  const typedVariables = new Set(orchestra.match(/\b\w+(?=[:@])/g));
  const code = orchestra
    // Each note has a Csound to itself, so a table that is made for it is made once.
    .replace(/\bftgenonce\b/g, "ftgen")
    .replace(COMMA_AFTER_OPCODE, (all, start: string, word: string) =>
      typedVariables.has(word) ? all : `${start} `,
    );
  if (code.search(LABEL_DO) < 0) return code;
  return code.replace(LABEL_DO, "$1stickpointDo").replace(JUMP_TO_DO, "$1stickpointDo");
}
