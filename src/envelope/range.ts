/** The values that y = 0 and y = 1 stand for. The mapping is linear, between them and beyond. */
export interface Range {
  readonly atZero: number;
  readonly atOne: number;
}
