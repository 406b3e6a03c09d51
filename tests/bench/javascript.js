// Counts the envelopes in a folder of JavaScript, presets and pages: those found, read at once, and written back.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Refusal } from "../../dist/node/envelope/envelope.js";
import { readText, updateSource } from "../../dist/node/formats/sources.js";

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function takesDrag(text, entry) {
  const { points } = entry.envelope;
  const last = points.at(-1);
  const envelope = { ...entry.envelope, points: points.with(-1, { ...last, x: last.x + 0.25 }) };
  return unlessRefused(() => updateSource(text, [{ entry, envelope }], { shared: "follow" })) !== null;
}

const [folder] = process.argv.slice(2);
const counts = { envelopes: 0, "read at once": 0, "take a drag": 0 };
for (const name of readdirSync(folder, { recursive: true })) {
  if (!/\.(?:[jt]sx?|json|html)$/.test(name)) continue;
  const text = readFileSync(join(folder, name), "utf8");
  for (const entry of unlessRefused(() => readText(text).entries) ?? []) {
    const isRead = entry.status === "read";
    const isWritten = isRead && takesDrag(text, entry);
    counts.envelopes++;
    counts["read at once"] += Number(isRead);
    counts["take a drag"] += Number(isWritten);
    if (!isWritten) console.log(`${name}:${entry.line} ${entry.error?.cause ?? "takes no drag"}`);
  }
}
console.table(counts);
