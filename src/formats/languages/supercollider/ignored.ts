import { anyOf, C_COMMENT, STRING } from "../../text/scanner.ts";

/** Characters, comments and strings: what a quick look at a text passes over. */
export const IGNORED = anyOf("\\$\\\\?[^]", C_COMMENT, STRING);
