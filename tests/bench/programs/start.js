// Node 20 cannot run TypeScript, so Vite does.
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

await runnerImport(fileURLToPath(new URL("run.ts", import.meta.url)));
