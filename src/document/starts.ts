/** What a new document and a new envelope start as: something that can be heard. y is in the role's own unit. */
import { createEnvelope, type Envelope, point } from "../envelope/envelope.ts";
import { curve, EXPONENTIAL, LINEAR, type Shape, SINE } from "../envelope/shape.ts";
import type { Role, Wave } from "../synth/patch.ts";
import { addLane, editLane, setTone, together } from "./commands.ts";
import {
  createDocument,
  type Document,
  fittingLimits,
  type Lane,
  UNIT_RANGE,
  type YScale,
} from "./document.ts";
import type { Command } from "./state.ts";
import { sharingTime } from "./time-axis.ts";

type Row = readonly [x: number, y: number, shape?: Shape];

export const drawn = (rows: readonly Row[], marks: { sticky?: number; loop?: number } = {}): Envelope =>
  createEnvelope(
    rows.map(([x, y, shape]) => point(x, y, shape)),
    marks,
  );

// prettier-ignore
export const ADSR = drawn([[0, 0], [0.05, 1], [0.3, 0.6], [0.9, 0]], { sticky: 2 });

export const newDocument = (): Document => createDocument([{ name: "Amplitude", envelope: ADSR }]);

export interface Start {
  readonly name: string;
  readonly hint: string;
  readonly role: Role;
  readonly envelope: Envelope;
  readonly view?: { readonly ymin: number; readonly ymax: number; readonly yScale?: YScale };
  /** The wave on which it is heard, and those on which it hardly is. */
  readonly needs?: { readonly wave: Wave; readonly over: (wave: Wave) => boolean };
}

// prettier-ignore
export const STARTS: readonly Start[] = [
  { name: "Amplitude", hint: "Attack, decay, sustain and release", role: "amplitude", envelope: ADSR },
  {
    name: "Pitch",
    hint: "Slides up to the note, and falls away at its end",
    role: "pitch-semitones",
    envelope: drawn([[0, -5], [0.3, 0, curve(-3)], [0.9, -2, curve(-1)]], { sticky: 1 }),
    view: { ymin: -12, ymax: 12 },
  },
  {
    name: "Filter",
    hint: "Opens and half closes. A sine or a triangle becomes a saw, which has more to filter",
    role: "cutoff",
    envelope: drawn([[0, 300], [0.08, 6000, EXPONENTIAL], [0.5, 1200, EXPONENTIAL], [0.9, 300, EXPONENTIAL]], { sticky: 2 }),
    view: { ymin: 100, ymax: 10_000, yScale: "log" },
    needs: { wave: "saw", over: (wave) => wave === "sine" || wave === "triangle" },
  },
  {
    name: "FM Index",
    hint: "A bright strike that mellows. The tone becomes FM",
    role: "fm-index",
    envelope: drawn([[0, 0], [0.02, 6, LINEAR], [0.5, 1.5, curve(-3)], [0.9, 0, curve(-3)]], { sticky: 2 }),
    needs: { wave: "fm", over: (wave) => wave !== "fm" },
  },
  {
    name: "Pan",
    hint: "Crosses from left to right, and back for as long as the key is down",
    role: "pan",
    envelope: drawn([[0, -1], [0.4, 1, SINE], [0.8, -1, SINE], [0.9, -1, LINEAR]], { loop: 0, sticky: 2 }),
  },
];

/** Whether a lane is still as Add made it: flat, and driving nothing. */
export const isBlank = ({ role, envelope, place }: Lane): boolean =>
  role === "none" &&
  !place &&
  envelope.points.length === 2 &&
  envelope.points.every(({ x, y }, index) => x === index && y === 0);

/** Makes the current lane a start. */
export const startAs = ({ name, role, envelope, view, needs }: Start): Command =>
  sharingTime({
    name: `Start as ${name}`,
    apply(state) {
      const { lanes, tone } = state.document;
      const count = lanes.filter((lane) => lane.name.startsWith(name)).length;
      const { yScale = "linear", ...yLimits } = view ?? {};
      const settings = {
        envelope,
        role,
        range: UNIT_RANGE,
        limits: { ...fittingLimits(envelope), ...yLimits },
        yScale,
      };
      return together(
        "",
        editLane("", { ...settings, name: count > 0 ? `${name} ${count + 1}` : name }),
        setTone("", needs?.over(tone.wave) ? { wave: needs.wave } : {}),
      ).apply(state);
    },
  });

/** The new lane is made with the start's points, so that the flat one's length does not widen a linked axis. */
export const addStart = (start: Start): Command =>
  together(`Add ${start.name}`, addLane({ envelope: start.envelope }), startAs(start));
