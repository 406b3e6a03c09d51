import { Frames } from "../clock";
import { mulAdd } from "./math";
import { BAND, CONTROL, LOW, NARROW, read, SIGNAL, write } from "./memory";

/**
 * SIGNAL through a two-pole Butterworth low-pass, in the state-variable form that stays stable however its
 * cutoff moves. CONTROL is the cutoff, as pi times its share of the sample rate. The state is BAND and LOW.
 */
export function lowPass(out: usize, count: Frames): void {
  let band = read(BAND);
  let low = read(LOW);
  let at: usize = 0;
  const end: usize = count * NARROW;
  do {
    // tan(x) is close to sine / cosine, which leaves one division for all three coefficients.
    const x = v128.load(at, CONTROL);
    const square = f32x4.mul(x, x);
    const sine = f32x4.mul(x, mulAdd<f32>(f32x4.sub(square, f32x4.splat(105)), square, f32x4.splat(945)));
    const cosine = mulAdd<f32>(
      mulAdd<f32>(square, f32x4.splat(15), f32x4.splat(-420)),
      square,
      f32x4.splat(945),
    );
    const damping = mulAdd<f32>(cosine, f32x4.splat(Mathf.SQRT2), sine);
    const whole = mulAdd<f32>(cosine, cosine, f32x4.mul(sine, damping));
    const scale = f32x4.div(f32x4.add(sine, sine), whole);
    const across = f32x4.mul(cosine, scale);

    // The tiny terms keep the state from turning denormal in a recording's silences.
    const tiny = f32x4.splat(1e-18);
    const difference = f32x4.sub(f32x4.add(v128.load(at, SIGNAL), tiny), low);
    const change = mulAdd<f32>(f32x4.mul(sine, scale), difference, f32x4.mul(across, band));
    const kept = f32x4.sub(f32x4.add(band, tiny), f32x4.mul(f32x4.mul(damping, scale), band));
    band = mulAdd<f32>(across, difference, kept);
    v128.store(out + at, mulAdd<f32>(change, f32x4.splat(0.5), low));
    low = f32x4.add(low, change);
  } while ((at += NARROW) < end);
  write(BAND, band);
  write(LOW, low);
}
