import { capitalised, type Pen } from "../../writing/pen.ts";

const VARIABLES = { a: /^(?:a|g?k|ga(?!in|te|uss))\w/, gi: /^(?:gi|i[A-Z0-9_]|ienv)/ };
/** Csound 6.18's own words that look like variables. */
const RESERVED =
  /^(?:abs|active|adsr|adsynt?2?|aftouch|allpole|alpass|alwayson|ampdb(?:fs)?|ampmidi\w*|apoleparams|arduino\w+|aresonk?|at|atone[kx]?|autocorr|kgoto|kr|ksmps)$/;

/**
 * The envelope's name as a variable. One that is a fitting variable already stays as it is, so that the text can go
 * back among the lines that use it. Any other gets Csound's `prefix` for its rate.
 */
export function variableFor(pen: Pen, prefix: keyof typeof VARIABLES): string {
  const name = pen.identifier("env");
  const fits = VARIABLES[prefix].test(name) && !RESERVED.test(name);
  const variable = fits ? name : prefix + capitalised(name.replace(/^(?:g?[aki](?=[A-Z]|env))/, ""));
  return pen.declare(variable, (each) => Object.values(helpersOf(each)));
}

/** The variables that the statements for a long release or a loop need beside their `output`. */
export function helpersOf(output: string) {
  const stem = `k${output.replace(/^g?[ak]/, "")}`;
  return { released: `${stem}Released`, held: `${stem}Held`, lap: `${stem}Loop` };
}
