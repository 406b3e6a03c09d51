import js from "@eslint/js";
import solid from "eslint-plugin-solid/configs/typescript";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { tiers } from "./.scripts/tiers.js";

/** The arrows of docs/architecture.md: what each folder of `src` may import. */
const MAY_IMPORT = {
  envelope: [],
  formats: ["envelope"],
  synth: ["envelope"],
  document: ["envelope", "formats"],
  instrument: ["envelope", "formats", "synth"],
  audio: ["envelope", "synth", "instrument"],
  storage: ["envelope", "document"],
  ui: ["envelope", "formats", "synth", "document", "instrument", "audio", "storage"],
  cli: ["envelope", "formats", "synth", "document", "instrument"],
};
const PORTABLE = ["envelope", "formats", "synth", "document"];
const BUILT_IN_EVERYWHERE = {
  ...globals.es2023,
  TextDecoder: false,
  TextEncoder: false,
  atob: false,
  btoa: false,
};

function importRules(files, allowed, { typesFrom, portable }) {
  const patterns = Object.keys(MAY_IMPORT)
    .filter((folder) => !allowed.includes(folder))
    .map((folder) => ({
      regex: `^(\\.\\./)+(src/)?${folder}/`,
      allowTypeImports: folder === typesFrom,
      message: "That import runs against the arrows in docs/architecture.md.",
    }));
  if (portable)
    patterns.push({ regex: "^(node:|solid-js|tone$)", message: "This folder must run anywhere." });
  return { files: [files], rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", ".cache", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**/*.{ts,tsx}", "worklets/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { eqeqeq: "error", "no-eval": "error", "no-new-func": "error" },
  },
  // Vitest reads a fixture's dependencies from its parameter pattern, so one with none has an empty pattern.
  {
    files: ["tests/**"],
    rules: { "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }] },
  },
  { files: ["src/ui/**/*.{ts,tsx}"], ...solid },
  {
    files: ["src/ui/**/*.{ts,tsx}"],
    plugins: { stickpoint: { rules: { tiers } } },
    rules: { "stickpoint/tiers": "error" },
  },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
    importRules(`src/${folder}/**/*.{ts,tsx}`, [folder, ...allowed], {
      typesFrom: folder === "document" ? "synth" : null,
      portable: PORTABLE.includes(folder) || folder === "instrument",
    }),
  ),
  importRules("worklets/**/*.ts", ["synth"], { portable: true }),
  {
    files: PORTABLE.map((folder) => `src/${folder}/**/*.ts`),
    rules: {
      "no-restricted-globals": [
        "error",
        ...Object.keys({ ...globals.node, ...globals.browser }).filter(
          (name) => !(name in BUILT_IN_EVERYWHERE),
        ),
      ],
    },
  },
);
