/** Settings that several parts of the editor share. */
import { createSignal } from "solid-js";
import { minValue, number, pipe } from "valibot";
import type { Envelope } from "../../envelope/envelope.ts";
import { createPreference } from "./preferences.ts";

const snapStep = pipe(number(), minValue(0));

/** The steps that dragged points round to; 0 turns snapping off. */
export const [xSnap, setXSnap] = createPreference("xSnap", snapStep, 0.001);
export const [ySnap, setYSnap] = createPreference("ySnap", snapStep, 0.001);

/** What the output format will play for the current envelope, while that overlay is on. */
export const [targetCurve, setTargetCurve] = createSignal<Envelope | null>(null);
