/**
 * The synth's voices and output, in AssemblyScript. src/synth/kernel.ts is the other side of these functions.
 *
 * Each frame is computed alike wherever a call starts or ends, so the block size cannot change the sound.
 * Only `load...`, `open` and `rewire` allocate, and only `rewire` collects.
 */
import { Hertz, setSampleRate } from "./clock";
import { LEFT, RIGHT } from "./output/mix";
import { Output } from "./output/output";
import { Event, EventType } from "./voice/key";
import { Polyphony } from "./voice/polyphony";
import { finishWiring } from "./loading";

export { beginPatch, loadLane, loadOutline, loadRecording, loadRows } from "./loading";
export { controlSignal, releaseControl, startControl } from "./control-signal";

let polyphony: Polyphony | null = null;
const output = new Output();
const event = new Event();
/** The next event's note and amount. As arguments, JavaScript would have to allocate them. */
const fractions = new StaticArray<f64>(2);

export const LEFT_AT = changetype<usize>(LEFT);
export const RIGHT_AT = changetype<usize>(RIGHT);
export const FRACTIONS_AT = changetype<usize>(fractions);

export function open(rate: Hertz): void {
  setSampleRate(rate);
  polyphony = new Polyphony();
}

/** Gives the voices the patch that has been loaded. */
export function rewire(): void {
  polyphony!.rewire(finishWiring());
  __collect();
}

export function play(type: EventType, source: i32, channel: i32): void {
  event.type = type;
  event.source = source;
  event.channel = channel;
  event.note = fractions[0];
  event.amount = fractions[1];
  polyphony!.play(event);
}

/** Writes the voices to the mix from `start` up to `end`, and returns where the last one stops. */
export function renderVoices(start: i32, end: i32): i32 {
  const silence = polyphony!.render(start, end);
  for (let i = silence; i < end; i++) LEFT[i] = RIGHT[i] = 0;
  return silence;
}

export function renderOutput(start: i32, silence: i32, end: i32): void {
  output.render(start, silence, end);
}

export function voiceCount(): i32 {
  return polyphony!.voices.count;
}

export function isFading(voice: i32): bool {
  return polyphony!.voices.items[voice].fading;
}

export function noteOf(voice: i32): f64 {
  return polyphony!.voices.items[voice].key.note;
}

export function xOf(voice: i32, lane: i32): f64 {
  return polyphony!.voices.items[voice].cursors[lane].x;
}

export function valueOf(voice: i32, lane: i32): f64 {
  return polyphony!.voices.items[voice].cursors[lane].value;
}
