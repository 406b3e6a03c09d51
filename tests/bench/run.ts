/** `npm run bench` runs every benchmark on the production build; `npm run bench -- NAME...` runs some. */
import { cpus, loadavg } from "node:os";

/** Each module's default export does its measuring and returns the rows of a table. */
const BENCHMARKS = {
  worklet: () => import("./sound/worklet.ts"),
  render: () => import("./sound/render.ts"),
  voices: () => import("./sound/voices.ts"),
  edit: () => import("./sound/edit.ts"),
  autosave: () => import("./autosave.ts"),
  underruns: () => import("./live/underruns.ts"),
  latency: () => import("./live/latency.ts"),
  instrument: () => import("./live/instrument.ts"),
  examples: () => import("./sound/examples.ts"),
  memory: () => import("./live/memory.ts"),
  parse: () => import("./parse.ts"),
  reading: () => import("./reading.ts"),
  drag: () => import("./drag.ts"),
  source: () => import("./source.ts"),
  size: () => import("./size.ts"),
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in BENCHMARKS));
if (unknown)
  throw new Error(`There is no benchmark ${unknown}. There are: ${Object.keys(BENCHMARKS).join(", ")}`);

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`,
);
for (const name of wanted.length > 0 ? wanted : Object.keys(BENCHMARKS)) {
  const { title, default: measure } = await BENCHMARKS[name]();
  console.log(`\n${name}: ${title}`);
  console.table(await measure());
}
