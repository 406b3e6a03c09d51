/** Each language's colours, from the grammar that its reader uses where it has one. */
import {
  defineLanguageFacet,
  Language,
  languageDataProp,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { styleTags, tagHighlighter, tags } from "@lezer/highlight";
import { parser as javascript } from "@lezer/javascript";
import type { LRParser } from "@lezer/lr";
import type { Source } from "../../../../document/document.ts";
import type { FormatId } from "../../../../formats/index.ts";
import { parser as csound } from "../../../../formats/languages/csound/parser.ts";
import { parser as supercollider } from "../../../../formats/languages/supercollider/parser.ts";
import { quickParser } from "../../../../formats/program/quick-parser.ts";

export const colours = syntaxHighlighting(
  tagHighlighter([
    { tag: [tags.comment, tags.meta], class: "code-comment" },
    { tag: tags.keyword, class: "code-keyword" },
    { tag: [tags.number, tags.bool], class: "code-number" },
    { tag: [tags.string, tags.atom], class: "code-string" },
    {
      tag: [tags.className, tags.function(tags.variableName), tags.function(tags.propertyName)],
      class: "code-call",
    },
  ]),
);

const fromGrammar = (
  parser: LRParser,
  line: string,
  styles: Parameters<typeof styleTags>[0] = {},
): Extension => {
  const data = defineLanguageFacet({ commentTokens: { line } });
  const props = [styleTags(styles), languageDataProp.add((type) => (type.isTop ? data : undefined))];
  // Short buffers leave less to parse again on each frame of a drag.
  return new Language(data, quickParser(parser, { props, bufferLength: 128 }));
};

/** For a language whose tokens are plain enough to tell by a pattern. */
const fromPatterns = (line: string | undefined, patterns: Readonly<Record<string, RegExp>>): Extension =>
  StreamLanguage.define({
    languageData: { commentTokens: { line } },
    token(stream) {
      const style = Object.entries({ ...patterns, number: NUMBER }).find(([, pattern]) =>
        stream.match(pattern),
      );
      if (!style && !stream.match(/^[\w$*+<>=!?~-]+/)) stream.next();
      return style?.[0] ?? null;
    },
  });

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+|\/\d+)?(?![\w-])/i;
const STRING = /^"([^"\\]|\\.)*"/;

const LANGUAGES = {
  csound: fromGrammar(csound, ";", {
    "instr endin opcode endop if then ithen kthen elseif else endif fi while until do od enduntil":
      tags.keyword,
    "for in switch case default endsw goto igoto kgoto Directive Event": tags.keyword,
    "Markup ScoreTag": tags.meta,
    Comment: tags.comment,
    Number: tags.number,
    "String Macro": tags.string,
    Opcode: tags.className,
  }),
  supercollider: fromGrammar(supercollider, "//", {
    "var classvar const arg Constant": tags.keyword,
    "LineComment BlockComment": tags.comment,
    Number: tags.number,
    "String Symbol Character": tags.string,
    ClassName: tags.className,
  }),
  javascript: fromGrammar(javascript.configure({ dialect: "ts" }), "//"),
  json: fromGrammar(javascript.configure({ top: "SingleExpression" }), "//"),
  lisp: fromPatterns(";", {
    comment: /^;.*/,
    string: STRING,
    atom: /^(:|#)[\w-]+/,
    keyword: /^(def[\w*-]+|let\*?|lambda|do|if|when|set[fq!]|with-sound|list)(?=[\s()]|$)/i,
    className: /^(make-env|env)(?=[\s()]|$)/i,
  }),
  musickit: fromPatterns("//", {
    comment: /^(\/\/.*|\/\*.*?(\*\/|$))/,
    string: STRING,
    keyword: /^(envelope|waveTable|part|info|double|int|BEGIN|END)\b/,
  }),
  pd: fromPatterns(undefined, {
    comment: /^#X text .*/,
    keyword: /^#[NXA]( [a-z]+)?/,
    className: /^[a-z]\w*~/,
    atom: /^\\\$\d+/,
  }),
  table: fromPatterns("#", { comment: /^#.*/, string: STRING }),
};

const BY_FORMAT: Partial<Record<FormatId, keyof typeof LANGUAGES>> = {
  csound: "csound",
  "csound-table": "csound",
  supercollider: "supercollider",
  webaudio: "javascript",
  tone: "javascript",
  max: "json",
  lisp: "lisp",
  "lisp-commas": "lisp",
  "lisp-pairs": "lisp",
  musickit: "musickit",
  scorefile: "musickit",
  pd: "pd",
};

const BY_NAME = [
  [/\.(csd|orc|sco|udo)$/i, "csound"],
  [/\.scd?$/i, "supercollider"],
  [/\.[cm]?[jt]s$/i, "javascript"],
  [/\.(lisp|scm|ins|clm|cl)$/i, "lisp"],
  [/\.pd$/i, "pd"],
] as const;

export const languageOf = ({ format, name }: Source): Extension =>
  LANGUAGES[
    (format && BY_FORMAT[format]) ?? BY_NAME.find(([pattern]) => pattern.test(name ?? ""))?.[1] ?? "table"
  ];
