// Bundles the command line, which Node then loads sooner than its modules and packages.
// What is imported on demand, such as the readers, stays in files of its own.
import { chmodSync } from "node:fs";
import { build } from "vite";

await build({
  configFile: false,
  publicDir: false,
  logLevel: "warn",
  // `open` runs a script from its own folder.
  ssr: { noExternal: true, external: ["open"] },
  build: {
    license: { fileName: "licences.md" },
    // One letter beyond ASCII makes Node decode the whole file, to two bytes a letter.
    rolldownOptions: {
      output: {
        chunkFileNames: "[name]-[hash].js",
        minify: { compress: true, mangle: true, codegen: { removeWhitespace: true, asciiOnly: true } },
      },
    },
    minify: true,
    ssr: "src/cli/main.ts",
    outDir: "dist/node/cli",
    target: "node20",
  },
});

// Csound's thread, which only `render --wave instrument` starts.
await build({
  configFile: false,
  publicDir: false,
  logLevel: "warn",
  build: { ssr: "src/cli/csound-worker.ts", outDir: "dist/node/cli", emptyOutDir: false, target: "node20" },
});

// npm does this only when it first links the command, and a link outlasts a rebuild.
chmodSync("dist/node/cli/main.js", 0o755);
