/** JSON with the place of each value, which `JSON.parse` does not give. */
import { MAX_DEPTH, type Source, type Span } from "../../text/source.ts";

export interface JsonObject extends Span {
  readonly kind: "object";
  readonly members: ReadonlyMap<string, Json>;
}

export interface JsonArray extends Span {
  readonly kind: "array";
  readonly items: readonly Json[];
}

/** A string's span is what stands between its quotes, with its escapes as they are written. */
export interface JsonScalar extends Span {
  readonly kind: "string" | "word";
}

export type Json = JsonObject | JsonArray | JsonScalar;

const WORD = /[-+.\w]+/y;

class JsonReader {
  private readonly source: Source;
  private at: number;

  constructor(source: Source, at: number) {
    this.source = source;
    this.at = at;
  }

  value(depth: number): Json {
    const next = this.peek();
    const from = this.at;
    if (depth > MAX_DEPTH) throw this.source.tooDeep({ from, to: from + 1 });
    if (next === '"') return this.string();
    if (next === "[") {
      const items: Json[] = [];
      this.each("]", () => items.push(this.value(depth + 1)));
      return { kind: "array", items, from, to: this.at };
    }
    if (next === "{") {
      const members = new Map<string, Json>();
      this.each("}", () => {
        if (this.peek() !== '"') throw this.unexpected("a name in quotes");
        const key = this.string();
        if (this.peek() !== ":") throw this.unexpected('":"');
        this.at++;
        members.set(this.source.text.slice(key.from, key.to), this.value(depth + 1));
      });
      return { kind: "object", members, from, to: this.at };
    }
    WORD.lastIndex = from;
    if (!WORD.test(this.source.text)) throw this.unexpected("a value");
    return { kind: "word", from, to: (this.at = WORD.lastIndex) };
  }

  private peek(): string {
    const { text } = this.source;
    while (text.charCodeAt(this.at) <= 32) this.at++;
    return text.charAt(this.at);
  }

  private each(close: string, take: () => unknown): void {
    this.at++;
    while (this.peek() !== close) {
      take();
      if (this.peek() === ",") this.at++;
      else if (this.peek() !== close) throw this.unexpected(`"," or "${close}"`);
    }
    this.at++;
  }

  private string(): JsonScalar {
    // A curly quote ends only a string that one has begun.
    const text = this.source.given[this.at] === '"' ? this.source.given : this.source.text;
    const from = ++this.at;
    while (this.at < text.length && text[this.at] !== '"') this.at += text[this.at] === "\\" ? 2 : 1;
    if (this.at >= text.length)
      throw this.source.error("the patch is cut short in this string", { from: from - 1, to: from });
    return { kind: "string", from, to: this.at++ };
  }

  private unexpected(wanted: string): Error {
    const span = { from: this.at, to: Math.min(this.at + 1, this.source.text.length) };
    const found = span.to > span.from ? `found ${this.source.quote(span)}` : "it is cut short";
    return this.source.error(`the patch is damaged: expected ${wanted}, but ${found}`, span);
  }
}

/** The value that starts at `at`. */
export const parseJson = (source: Source, at: number): Json => new JsonReader(source, at).value(0);

export const memberOf = (json: Json | undefined, key: string): Json | undefined =>
  json?.kind === "object" ? json.members.get(key) : undefined;

export const itemsOf = (json: Json | undefined): readonly Json[] =>
  json?.kind === "array" ? json.items : [];

export const numberOf = ({ text }: Source, json: Json | undefined): number =>
  json?.kind === "word" ? Number(text.slice(json.from, json.to)) : NaN;

export const stringOf = ({ given }: Source, json: Json | undefined): string =>
  json?.kind === "string" ? given.slice(json.from, json.to) : "";
