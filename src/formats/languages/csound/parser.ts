export { parser } from "./csound.generated.ts";
