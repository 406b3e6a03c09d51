/** Envelopes from text, and back into the text that they came from. docs/formats.md describes each format. */
export { readText } from "./read.ts";
export { literalsOf, type Preview, previewKnob, previewUpdate, setKnob, updateSource } from "./update.ts";
