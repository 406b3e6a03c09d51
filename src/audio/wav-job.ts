/** What a WAV file is to hold, as plain data that can be sent to the render worker. */
import type { Envelope } from "../envelope/envelope.ts";
import type { TimedEvent } from "../synth/events.ts";
import {
  type ControlOptions,
  type NoteOptions,
  renderControl,
  renderEvents,
  type Rendering,
  renderNote,
  type RenderOptions,
} from "../synth/offline.ts";
import type { Patch } from "../synth/patch.ts";

export type WavJob =
  | ({ readonly kind: "note"; readonly patch: Patch } & NoteOptions)
  | ({
      readonly kind: "events";
      readonly patch: Patch;
      readonly events: readonly TimedEvent[];
    } & RenderOptions)
  | ({ readonly kind: "control"; readonly envelope: Envelope } & ControlOptions);

/** Quick: it gives the size, or the refusal, and renders nothing yet. */
export function renderingOf(job: WavJob): Rendering {
  if (job.kind === "note") return renderNote(job.patch, job);
  return job.kind === "events" ? renderEvents(job.patch, job.events, job) : renderControl(job.envelope, job);
}
