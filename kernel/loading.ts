/** Takes in a `PatchUpdate`, piece by piece. What it leaves out stays as it was. */
import { Seconds } from "./clock";
import { Landmark, Track } from "./envelope/track";
import { Recording } from "./voice/sampler";
import { Lane, Role, Wave, Wiring } from "./voice/wiring";

let previous = new Wiring();
let wiring = previous;
let rows = new StaticArray<f64>(0);

export function beginPatch(wave: Wave, mono: bool, fmRatio: f64, fmIndex: f64): void {
  wiring = new Wiring(wave, mono, fmRatio, fmIndex);
  wiring.recording = previous.recording;
}

/** Returns where its samples go. A `length` of 0 takes the recording away. */
export function loadRecording(length: i32, loopLength: f64, framesPerTurn: f64): usize {
  const samples = new StaticArray<f32>(length);
  wiring.recording = length > 0 ? new Recording(samples, loopLength, framesPerTurn) : null;
  return changetype<usize>(samples);
}

export function loadLane(id: f64, role: Role, offset: f64, scale: f64): void {
  const old = previous.laneOf(id);
  wiring.lanes.push(new Lane(wiring.lanes.length, id, old ? old.track : null, role, offset, scale));
}

/** Returns where the last lane's rows are: new ones if it is given their `length`, or those that it had for 0. */
export function loadRows(length: i32): usize {
  rows = length > 0 ? new StaticArray<f64>(length) : lastLane().track!.rows;
  return changetype<usize>(rows);
}

/** Follows `loadRows`. */
export function loadOutline(
  last: i32,
  sticky: i32,
  loop: i32,
  startX: f64,
  startTime: Seconds,
  splitX: f64,
  splitTime: Seconds,
  endX: f64,
  endTime: Seconds,
): void {
  const start = new Landmark(startX, startTime);
  const split = new Landmark(splitX, splitTime);
  lastLane().track = new Track(rows, last, sticky, loop, start, split, new Landmark(endX, endTime));
}

export function lastLane(): Lane {
  return wiring.lanes[wiring.lanes.length - 1];
}

export function finishWiring(): Wiring {
  wiring.connect();
  return (previous = wiring);
}
