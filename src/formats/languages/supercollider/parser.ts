export { parser } from "./supercollider.generated.ts";
