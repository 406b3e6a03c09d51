import { Refusal } from "../envelope/envelope.ts";

/** As much as the synth uses. TypeScript has these types only along with the DOM's. */
interface WebAssemblyApi {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: object };
}

export const webAssembly = () => (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;

/** The smallest module that needs SIMD: its header, and the type of a function that takes a vector. */
const SIMD_PROBE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0];

/** Throws a `Refusal` where the kernel cannot run. */
export function checkWebAssembly(): void {
  if (webAssembly()?.validate(Uint8Array.from(SIMD_PROBE))) return;
  throw new Refusal(
    "Sound needs WebAssembly with SIMD, which is missing or switched off here. Chrome 91, Firefox 89 and Safari 16.4 have it.",
  );
}
