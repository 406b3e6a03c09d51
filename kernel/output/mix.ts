import { BLOCK } from "../../src/synth/constants";

// One block of each side. The synth reads these, and may add to them before `Output` finishes them.
export const LEFT = new StaticArray<f64>(BLOCK);
export const RIGHT = new StaticArray<f64>(BLOCK);
