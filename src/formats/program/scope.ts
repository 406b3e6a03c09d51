import { Environment } from "./environment.ts";
import type { Value } from "./value.ts";

/** The variables that a piece of a program sees. */
export class Scope<Own = never> extends Environment<Value<Own>> {}

export type Variable<Own> = [Value<Own>];
