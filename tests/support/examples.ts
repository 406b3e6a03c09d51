import { readFileSync } from "node:fs";

export const docsPage = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");

/** The code blocks of a page of the docs in one language, each with the lines that it says it prints. */
export function examplesIn(name, language) {
  const blocks = [...docsPage(name).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))];
  if (blocks.length === 0) throw new Error(`${name} has no ${language} example`);
  return blocks.map(([, code]) => ({
    code,
    prints: [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line),
  }));
}
