import solid from "vite-plugin-solid";
import { defineConfig } from "vitest/config";
import "./.scripts/generate.js";
import { sitePlugins } from "./.scripts/site.js";

const suite = (name: string, options = {}) => ({
  test: {
    name,
    root: import.meta.dirname,
    include: [`tests/${name}/**/*.test.ts`],
    environment: "node",
    // Time-outs only end a test that hangs; none of them measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
    ...options,
  },
});

const NEEDS_CHROMIUM = { globalSetup: "tests/support/chromium.ts" };

/** The browser tests that `npm test` has time for, within five minutes on two cores. */
const MAIN_JOBS = ["instrument/main-job", "worklet"].map((name) => `tests/browser/${name}.test.ts`);

export default defineConfig({
  root: "src/ui",
  // Relative, so that the site works under any sub-path.
  base: "./",
  publicDir: "../../public",
  cacheDir: "../../.cache/vite",
  plugins: [solid(), sitePlugins()],
  worker: { format: "es" },
  build: {
    outDir: "../../dist/editor",
    emptyOutDir: true,
    target: "es2023",
    rolldownOptions: { checks: { pluginTimings: false } },
    license: { fileName: "licences.md" },
  },
  test: {
    root: import.meta.dirname,
    projects: [
      // Solid's build for Node is made for rendering on a server, and its signals do not react.
      {
        ...suite("unit", { server: { deps: { inline: ["solid-js"] } } }),
        resolve: { alias: { "solid-js": "solid-js/dist/solid.js" } },
      },
      suite("cli"),
      suite("main-jobs", { ...NEEDS_CHROMIUM, include: MAIN_JOBS }),
      suite("browser", NEEDS_CHROMIUM),
      suite("engines", NEEDS_CHROMIUM),
      suite("firefox"),
      suite("package", { hookTimeout: 900_000 }),
    ],
  },
});
