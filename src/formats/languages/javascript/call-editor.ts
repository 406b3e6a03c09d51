import { Refusal } from "../../../envelope/envelope.ts";
import type { Replacement, Source, Span } from "../../text/source.ts";
import type { AutomationCall, Run } from "./runs.ts";
import type { Layout } from "./layout.ts";

/** Changes to the calls of one run, which keep its layout: a statement for each call, or a chain. */
export class CallEditor {
  readonly changes: Replacement[] = [];
  private readonly source: Source;
  private readonly layout: Layout;
  private readonly run: Run;

  constructor(source: Source, layout: Layout, run: Run) {
    this.source = source;
    this.layout = layout;
    this.run = run;
    if (run.calls.some(({ isFromTime }) => isFromTime))
      throw new Refusal(
        "Tone's ramps can have their levels and times changed, but not their number or shapes",
      );
    if (new Set(run.calls.map(({ call }) => call.to)).size < run.calls.length)
      throw new Refusal("its calls are made in a loop");
  }

  /** Puts `calls` in the place of `old`. */
  replace(old: AutomationCall, [first, ...rest]: readonly string[]): void {
    const [method, statement] = [this.methodOf(old), this.statementOf(old)];
    if (first !== undefined) {
      if (`.${first}` !== this.source.given.slice(method.from, method.to))
        this.changes.push({ ...method, text: `.${first}` });
      return this.after(old, rest);
    }
    const { text } = this.source;
    const span = statement ?? method;
    const lead = /\n[ \t]*$/.exec(text.slice(Math.max(0, span.from - 200), span.from))?.[0] ?? "";
    const endsLine = !statement || /^[ \t]*(?:\n|$)/.test(text.slice(span.to, span.to + 200));
    const from =
      span.from -
      (lead && endsLine ? lead.length + Number(this.source.given[span.from - lead.length - 1] === "\r") : 0);
    const space = statement && from === span.from && text[span.to] === " " ? 1 : 0;
    this.changes.push({ from, to: span.to + space, text: "" });
  }

  after(old: AutomationCall, calls: readonly string[]): void {
    if (!calls.length) return;
    const statement = this.statementOf(old);
    const { text } = this.source;
    if (!statement)
      return this.insert(
        old.call.to,
        calls.map((each) => `${this.breakBefore(this.methodOf(old)) ?? ""}.${each}`).join(""),
      );
    const gap = this.breakBefore(statement);
    const ending = text[statement.to - 1] === ";" ? ";" : "";
    const comment = (gap && /^[ \t]*\/\/.*\S/.exec(text.slice(statement.to, statement.to + 500))?.[0]) ?? "";
    const lead = gap ?? (ending ? " " : "; ");
    this.insert(
      statement.to + comment.length,
      calls.map((each) => `${lead}${this.receiverOf(old)}.${each}${ending}`).join(""),
    );
  }

  append(calls: readonly string[]): void {
    for (const last of this.run.calls.slice(-1)) this.after(last, calls);
  }

  before(old: AutomationCall, calls: readonly string[]): void {
    if (!calls.length) return;
    const [method, statement] = [this.methodOf(old), this.statementOf(old)];
    if (!statement)
      return this.insert(
        method.from,
        calls.map((each) => `.${each}${this.breakBefore(method) ?? ""}`).join(""),
      );
    this.insert(
      statement.from,
      calls.map((each) => `${this.receiverOf(old)}.${each};${this.breakBefore(statement) ?? " "}`).join(""),
    );
  }

  private insert(at: number, text: string): void {
    this.changes.push({ from: at, to: at, text });
  }

  private receiverOf({ receiver }: AutomationCall): string {
    return this.source.given.slice(receiver.from, receiver.to);
  }

  private breakBefore({ from }: Span): string | undefined {
    return /(?:\n|^)([ \t]*)$/
      .exec(this.source.text.slice(Math.max(0, from - 200), from))?.[1]
      ?.replace(/^/, "\n");
  }

  /** From the dot to the closing bracket. */
  private methodOf({ call, receiver }: AutomationCall): Span {
    const key = call.items[0]?.kind === "call" ? call.items[0].items[1] : undefined;
    return { from: Math.max(receiver.to, this.source.text.lastIndexOf(".", key?.from)), to: call.to };
  }

  /** The statement that is this call and nothing else. */
  private statementOf({ call, receiver }: AutomationCall): Span | undefined {
    const isChained =
      this.source.text[receiver.to - 1] === ")" &&
      this.run.calls.some((each) => each.call.to === receiver.to);
    const statement = this.layout.statements.get(call.to);
    return statement?.from === call.from && !isChained ? statement : undefined;
  }
}
