/** Working in a source. It needs the readers, so the editor loads it after its first screen. */
export { bytesOf, sameBytes, textOf, withLineFeeds } from "./bytes.ts";
export { replaceText, setFiles, withText } from "./commands.ts";
export { documentOfSource } from "./lanes.ts";
export { merge } from "./merge.ts";
export { inSource } from "./write-back.ts";
