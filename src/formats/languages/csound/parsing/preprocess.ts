/** Csound's preprocessor: comments, macros, `#ifdef` and `#include`, and the score's loops. */
import { blanked, type Span } from "../../../text/source.ts";
import { Expansion, type Use } from "./expansion.ts";
import type { Section } from "./sections.ts";

/** Text that can be expanded. */
interface Stretch extends Section {
  readonly isHere: boolean;
  /** Of its file, from that of the main one. */
  readonly folder: string;
  /** The arguments of the macro that it is the body of, and the counters of the loops around it. */
  readonly locals: ReadonlyMap<string, Stretch>;
}

interface Macro {
  readonly parameters: readonly string[];
  readonly body: Stretch;
}

export interface PreprocessOptions {
  readonly kind: "orchestra" | "score";
  /** The flags of `<CsOptions>`, which may define macros. */
  readonly flags: string;
  readonly beside?: (relativePath: string) => string | null;
}

const MAX_NESTING = 50;
/** Macros, includes and loops may add this many characters; each use counts for some, however short it is. */
const MAX_ADDED = 1_000_000;
const COST_OF_USE = 20;

const CONSTANTS = {
  M_E: Math.E,
  M_LOG2E: Math.LOG2E,
  M_LOG10E: Math.LOG10E,
  M_LN2: Math.LN2,
  M_LN10: Math.LN10,
  M_PI: Math.PI,
  M_PI_2: Math.PI / 2,
  M_PI_4: Math.PI / 4,
  M_1_PI: 1 / Math.PI,
  M_2_PI: 2 / Math.PI,
  M_2_SQRTPI: 2 / Math.sqrt(Math.PI),
  M_SQRT2: Math.SQRT2,
  M_SQRT1_2: Math.SQRT1_2,
  M_INF: 8e11,
};

const SHARED = String.raw`(?:;|//).*|/\*[^]*?(?:\*/|$(?![^]))|"(?:[^"\\\n]|\\.)*(")?|\\[ \t]*(?:;.*)?\n|#[ \t]*(?:define|undef|ifn?def|else|end(?:if)?|include(?:str)?)\b|\$[a-zA-Z_]\w*`;
const MARKS = {
  orchestra: String.raw`${SHARED}|\{\{[^]*?(?:\}\}|$(?![^]))`,
  score: String.raw`${SHARED}|\{|^[ \t]*r(?=[ \t]*[\d$])`,
};
const DEFINITION = /[ \t]*(\w+)(?:\(([^)\n]*)\))?(?:\s|;.*\n)*#((?:[^#\\]|\\[^])*)#/y;
const NAME = /[ \t]*(\w*)/y;
const PATH = /[ \t]*(\S)(.*?)\1/y;
const REPEAT = /[ \t]*(\d+|\$\w+\.?)[ \t]*(\w*)/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const elsewhere = (text: string, folder = ""): Stretch => ({
  text,
  from: 0,
  to: text.length,
  isHere: false,
  folder,
  locals: new Map(),
});

/** `path` as seen from the main file's folder; null if it leaves that folder. */
function pathWithin(folder: string, path: string): string | null {
  if (/^(?:[\\/~]|\w+:)/.test(path)) return null;
  const steps: string[] = [];
  for (const step of `${folder}/${path}`.split(/[\\/]/)) {
    if (step === ".." && steps.pop() === undefined) return null;
    if (step !== ".." && step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** The offset of the bracket that closes one that is open at `from`; -1 if none does. */
function closingOf(text: string, from: number, [open, close]: string): number {
  for (let [index, depth] = [from, 1]; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === open) depth++;
    else if (text[index] === close && !--depth) return index;
  }
  return -1;
}

export class Preprocessor {
  readonly code = new Expansion();
  private readonly includes: Map<string, boolean>;
  private readonly macros = new Map<string, Macro>();
  private readonly options: PreprocessOptions;
  /** The bodies that are being expanded, so that one that brings itself in does so only once. */
  private readonly open = new Set<Stretch | string>();
  private allowance = MAX_ADDED;

  /** `includes` gets the files that are asked for, and whether each was at hand. */
  constructor(section: Section, options: PreprocessOptions, includes: Map<string, boolean>) {
    [this.options, this.includes] = [options, includes];
    const flags = options.flags.matchAll(new RegExp(`--${options.kind[0]}macro:(\\w+)=(\\S+)`, "g"));
    for (const [name = "", value] of [
      ...Object.entries(CONSTANTS),
      ...[...flags].map((each) => each.slice(1)),
    ]) {
      this.macros.set(String(name), { parameters: [], body: elsewhere(String(value)) });
    }
    this.allowance += 4 * (section.to - section.from);
    this.expand({ ...section, isHere: true, folder: "", locals: new Map() }, null);
  }

  /** Whether it stopped short at the limit. */
  get isCut(): boolean {
    return this.allowance < 0;
  }

  private expand(stretch: Stretch, use: Use | null): void {
    const text = stretch.text.slice(stretch.from, stretch.to);
    const marks = new RegExp(MARKS[this.options.kind], "gm");
    const emit = (run: string, at: number) =>
      this.code.append(run, stretch.isHere ? stretch.from + at : null, use);
    /** For each open `#ifdef`, whether its present branch is taken. */
    const conditions: boolean[] = [];
    let [done, skipping] = [0, false];
    for (let match; (match = marks.exec(text));) {
      const { 0: mark, index } = match;
      if (match[1]) continue;
      if (!skipping) emit(text.slice(done, index), done);
      done = marks.lastIndex;
      const directive = mark[0] === "#" ? mark.slice(1).trim() : "";
      if (/^(?:if|else|end)/.test(directive)) {
        const [head = "", name = ""] = directive.startsWith("if") ? (matchAt(NAME, text, done) ?? []) : [];
        if (directive.startsWith("if")) conditions.push(this.macros.has(name) === (directive === "ifdef"));
        else if (directive === "else") conditions.push(!conditions.pop());
        else conditions.pop();
        skipping = conditions.includes(false);
        done += head.length;
      } else if (skipping) continue;
      else if (directive) done = this.obey(directive, stretch, text, { from: index, to: done }, use);
      else if (mark[0] === "$") done = this.substitute(stretch, text, { from: index, to: done }, use);
      // The parser would try each quote in a string that is never closed.
      else if (mark[0] === '"' || (mark.startsWith("{{") && !mark.endsWith("}}")))
        emit(`"${blanked(mark.slice(1))}`, index);
      // A long string goes on one line, so that code in it is not taken for the file's own.
      else if (mark.startsWith("{{")) emit(mark.replaceAll("\n", "\v"), index);
      else if (mark === "{" || mark.trim() === "r") done = this.repeat(stretch, text, done, use);
      else emit(mark[0] === "\\" ? " ".repeat(mark.length) : blanked(mark), index);
      marks.lastIndex = done;
    }
    if (!skipping) emit(text.slice(done), done);
  }

  /** Expands `body` in place of `written`, unless that goes over a limit: then a macro stays a name with no value. */
  private enter(
    body: Stretch,
    outer: Stretch,
    written: Span,
    within: Use | null,
    name: string | null = null,
  ) {
    const site = outer.isHere ? { from: outer.from + written.from, to: outer.from + written.to } : null;
    const use = { name, site, within, depth: (within?.depth ?? 0) + 1 };
    const key = body.isHere || body.from ? body : body.text;
    if (
      use.depth > MAX_NESTING ||
      this.open.has(key) ||
      (this.allowance -= body.to - body.from + COST_OF_USE) < 0
    )
      return null;
    this.open.add(key);
    this.expand(body, use);
    this.open.delete(key);
    return use;
  }

  /** This and the next two methods return the offset in `text` at which to go on. */
  private obey(
    directive: string,
    stretch: Stretch,
    text: string,
    { from, to }: Span,
    use: Use | null,
  ): number {
    const pattern = directive === "define" ? DEFINITION : directive === "undef" ? NAME : PATH;
    const match = matchAt(pattern, text, to);
    if (!match) return to;
    const [head, first = "", second = "", body = ""] = match;
    const end = to + head.length;
    if (directive === "undef") this.macros.delete(first);
    else if (directive === "define") {
      const bodyEnd = stretch.from + end - 1;
      this.macros.set(first, {
        parameters: second.match(/\w+/g) ?? [],
        body: { ...stretch, from: bodyEnd - body.length, to: bodyEnd },
      });
    } else {
      const path = pathWithin(stretch.folder, second);
      const included = path === null || this.allowance < 0 ? null : (this.options.beside?.(path) ?? null);
      const isNew = !this.includes.has(path ?? second);
      this.includes.set(path ?? second, included !== null);
      if (path !== null && included !== null) {
        // A file that is included once costs what it would in the text itself.
        if (isNew) this.allowance += 5 * included.length;
        const file = elsewhere(`${included.replace(/\r\n?/g, "\n")}\n`, path.replace(/[^/]*$/, ""));
        this.enter(file, stretch, { from, to: end }, use);
      }
    }
    return end;
  }

  private substitute(stretch: Stretch, text: string, written: Span, within: Use | null): number {
    const { from } = written;
    const name = this.longestName(text.slice(from + 1, written.to), stretch);
    const to = from + 1 + name.length;
    const local = stretch.locals.get(name);
    const macro = local ? { parameters: [], body: local } : this.macros.get(name);
    let end = text[to] === "." ? to + 1 : to;
    let body = macro?.body;
    if (macro?.parameters.length) {
      const closing = text[end] === "(" && this.allowance > 0 ? closingOf(text, end + 1, "()") : -1;
      if (closing < 0) this.allowance -= text.length - end;
      let at = stretch.from + end + 1;
      const given = text
        .slice(end + 1, closing < 0 ? end : closing)
        .split(/['#]/)
        .map((each) => ({ ...stretch, from: at, to: (at += each.length + 1) - 1 }));
      const locals = new Map(macro.parameters.map((each, index) => [each, given[index] ?? elsewhere("")]));
      body = closing < 0 ? undefined : { ...macro.body, locals };
      end = Math.max(end, closing + 1);
    }
    const start = this.code.text.length;
    const isNamed = !local && !macro?.parameters.length;
    const use = body && this.enter(body, stretch, { from, to: end }, within, isNamed ? `$${name}` : null);
    if (!use) this.code.append(text.slice(from, end), stretch.isHere ? stretch.from + from : null, within);
    else if (isNamed) this.code.noteUse(use, { from: start, to: this.code.text.length });
    return end;
  }

  /** In `$N_left`, the macro may be `N`. */
  private longestName(word: string, { locals }: Stretch): string {
    for (let length = Math.min(word.length, 99); length > 0; length--) {
      const name = word.slice(0, length);
      if (locals.has(name) || this.macros.has(name)) return name;
    }
    return word;
  }

  /** A loop in braces counts from 0. `r` repeats the rest of its section, each time as a section, from 0 too. */
  private repeat(stretch: Stretch, text: string, from: number, use: Use | null): number {
    const isLoop = text[from - 1] === "{";
    const [head, written = "", counter = ""] = matchAt(REPEAT, text, from) ?? [];
    if (!head || this.allowance < 0) return from;
    const start = from + head.length;
    const closing = isLoop
      ? closingOf(text, start, "{}")
      : (matchAt(/^[ \t]*[sre]\b/gm, text, start)?.index ?? -1);
    const end = closing < 0 ? text.length : closing;
    this.allowance -= end - start;
    const macro =
      stretch.locals.get(written.replace(/\W/g, "")) ?? this.macros.get(written.replace(/\W/g, ""))?.body;
    const count = Number(macro ? macro.text.slice(macro.from, macro.to) : written);
    for (let round = 0; round < count; round++) {
      this.code.append(isLoop ? "\n" : "\ns\n", null, use);
      const locals = new Map(stretch.locals).set(counter, elsewhere(String(round)));
      const body = { ...stretch, from: stretch.from + start, to: stretch.from + end, locals };
      if (!this.enter(body, stretch, { from, to: end }, use)) break;
    }
    return isLoop ? Math.min(end + 1, text.length) : end;
  }
}
