/** `stickpoint/document`. What this folder exports is public, and must keep working in later releases. */
export { addLane, deleteLane, editEnvelope, editLane, setTone } from "../document/commands.ts";
export { createDocument, type Document, type Lane, type LaneSettings } from "../document/document.ts";
export { parseDocument, serializeDocument } from "../document/file.ts";
export { createHistory, type History, redo, run, undo } from "../document/history.ts";
export { type Command, createState, type EditorState } from "../document/state.ts";
