/**
 * Cuts the UGen graph functions out of a program, so that sclang can build each without running the rest. Only the
 * grammar is used, to find where things end: every value comes from sclang.
 */
import { parser } from "../../../src/formats/languages/supercollider/parser.ts";

const PLAYS_AN_ENVELOPE = /\b(?:EnvGen|Line|XLine|Linen|Env)\b[^]*\.[ak]r\b/;
const HOLDS_A_GRAPH =
  /\b(?:SynthDef\s*(?:\.new\s*)?\(|Ndef\s*\([^)]*\{|(?:play|plot|scope|wait|yield|fork)\b)/;
const PLAIN_CLASSES = /\b(?:Env|Array|Scale|Tuning|ControlSpec)\b/g;
/** Any other class, a string, the server, or a method that acts on the world. */
const ACTS = /\b[A-Z]|"|\b(?:s|this\w+|play|plot|scope|test|boot|fork|loop|inf|gui|asStream|next)\b/;

function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** The text of `node`, with each envelope in it wrapped in a probe. */
function probed(node, text) {
  const children = childrenOf(node);
  const inside = children.map(
    (child, index) => text.slice(children[index - 1]?.to ?? node.from, child.from) + probed(child, text),
  );
  const whole = inside.join("") + text.slice(children.at(-1)?.to ?? node.from, node.to);
  const isSite =
    /^(?:Call|Message)$/.test(node.name) &&
    /^(?:Env|X?Line|Linen)$/.test(text.slice(children[0].from, children[0].to));
  return isSite ? `Probe.at(${text.slice(0, node.from).split("\n").length}, ${whole})` : whole;
}

/** The assignments that lead up to `node`. One that cannot be run gives a random number, which is no constant. */
function leadUp(node, text) {
  const [names, statements] = [new Set(), []];
  const quote = ({ from, to }) => text.slice(from, to);
  const scopes = [];
  for (let scope = node.parent; scope; scope = scope.parent) scopes.unshift(scope);
  for (const each of scopes.flatMap(childrenOf).filter(({ to }) => to <= node.from)) {
    for (const part of ["Variables", "Parameters"].includes(each.name) ? childrenOf(each) : [each]) {
      if (!["Variable", "Parameter", "Assignment"].includes(part.name)) continue;
      const target = quote(part.firstChild);
      if (part.name !== "Assignment") names.add(target);
      if (!quote(part).includes("=") && part.name !== "Parameter") continue;
      if (part.name !== "Parameter" && !ACTS.test(quote(part).replace(PLAIN_CLASSES, ""))) {
        statements.push(`try { ${probed(part, text)}\n};`);
      } else if (/^~?\w+$/.test(target) && target !== "s") statements.push(`${target} = rrand(1, 999);`);
    }
  }
  return `${names.size ? `var ${[...names].join(", ")};` : ""}\n${statements.join("\n")}`;
}

/** For each graph function, code that gives it. */
export function graphsIn(text) {
  const graphs = [];
  parser.parse(text).iterate({
    enter({ name, from, to, node }) {
      if (name === "Class" || name === "Extension") return false;
      if (name !== "Function") return true;
      const own = text.slice(from, to);
      if (HOLDS_A_GRAPH.test(own.replace(/\/\/.*/g, ""))) return true;
      if (!PLAYS_AN_ENVELOPE.test(own)) return false;
      graphs.push(`${leadUp(node, text)}\n${probed(node, text)}`);
      return false;
    },
  });
  return graphs;
}

/** The lines and regions that a user would run one at a time. */
export const regionsIn = (text) =>
  childrenOf(parser.parse(text).topNode).map(({ from, to }) => text.slice(from, to));
