/** `stickpoint/synth`. What this folder exports is public, and must keep working in later releases. */
export type { TimedEvent } from "../synth/events.ts";
export {
  type ControlOptions,
  type NoteOptions,
  renderControl,
  renderEvents,
  type Rendering,
  renderNote,
  type RenderOptions,
  samplesOf,
} from "../synth/offline.ts";
export type { Patch, Role, Tone, Wave } from "../synth/patch.ts";
export { type BitDepth, wavPieces } from "../synth/wav.ts";
