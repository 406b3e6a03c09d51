/** Ways to judge sound by its samples. */

export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
export const mean = (samples) => samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
export const rms = (samples) =>
  Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
export const decibels = (ratio) => 20 * Math.log10(ratio);
export const noteHertz = (note) => 440 * 2 ** ((note - 69) / 12);

/** The largest change from one sample to the next: a click shows here. */
export function largestStep(samples) {
  let largest = 0;
  for (let i = 1; i < samples.length; i++) largest = Math.max(largest, Math.abs(samples[i] - samples[i - 1]));
  return largest;
}

/** The largest step that a steady sine takes. */
export const sineStep = (level, hertz, sampleRate) => 2 * level * Math.sin((Math.PI * hertz) / sampleRate);

/** The largest difference from `expected`: other samples, or a function of the frame. NaN if either has one. */
export function largestError(samples, expected) {
  const at = typeof expected === "function" ? expected : (frame) => expected[frame];
  let largest = 0;
  for (let i = 0; i < samples.length; i++) largest = Math.max(largest, Math.abs(samples[i] - at(i)));
  return largest;
}

/** The frequency of a wave that rises through zero once a turn. */
export function pitchOf(samples, sampleRate) {
  const crossings = [];
  for (let i = 1; i < samples.length; i++) {
    if (samples[i - 1] < 0 && samples[i] >= 0) crossings.push(i - samples[i] / (samples[i] - samples[i - 1]));
  }
  return (sampleRate * (crossings.length - 1)) / (crossings.at(-1) - crossings[0]);
}

/** Blackman-Harris, scaled so that a sine of level 1 measures 1. It leaks less than -92 dB past 4 bins. */
function windowed(samples) {
  return Float64Array.from(samples, (sample, i) => {
    const x = (2 * Math.PI * i) / samples.length;
    const weight = 0.35875 - 0.48829 * Math.cos(x) + 0.14128 * Math.cos(2 * x) - 0.01168 * Math.cos(3 * x);
    return (2 * sample * weight) / (0.35875 * samples.length);
  });
}

/** The level of the partial at `hertz`. */
export function levelAt(samples, hertz, sampleRate) {
  let [real, imaginary] = [0, 0];
  windowed(samples).forEach((sample, i) => {
    real += sample * Math.cos((2 * Math.PI * hertz * i) / sampleRate);
    imaginary += sample * Math.sin((2 * Math.PI * hertz * i) / sampleRate);
  });
  return Math.hypot(real, imaginary);
}

function fourier(samples) {
  const half = samples.length / 2;
  if (half < 1) return [[samples[0], 0]];
  const even = fourier(samples.filter((_, i) => i % 2 === 0));
  const odd = fourier(samples.filter((_, i) => i % 2 === 1));
  return Array.from(samples, (_, bin) => {
    const [cos, sin] = [Math.cos((Math.PI * bin) / half), -Math.sin((Math.PI * bin) / half)];
    const [[a, b], [c, d]] = [even[bin % half], odd[bin % half]];
    return [a + c * cos - d * sin, b + c * sin + d * cos];
  });
}

/** The level in each bin up to half the sample rate, over the longest power of two that fits. */
export function spectrum(samples, sampleRate) {
  const size = 2 ** Math.floor(Math.log2(samples.length));
  return fourier(windowed(samples.slice(0, size)))
    .slice(0, size / 2)
    .map((bin, index) => ({ hertz: (index * sampleRate) / size, level: Math.hypot(...bin) }));
}

/** The loudest thing that is no harmonic of `hertz`, in dB from the fundamental. */
export function aliasLevel(samples, hertz, sampleRate) {
  const bins = spectrum(samples, sampleRate);
  const strays = bins.filter(
    (bin) => Math.abs(bin.hertz - hertz * Math.round(bin.hertz / hertz)) > 5 * bins[1].hertz,
  );
  return decibels(peak(strays.map(({ level }) => level)) / levelAt(samples, hertz, sampleRate));
}

/** Reads a WAV file of 16-bit, 24-bit or float samples, and throws if its sizes do not add up. */
export function readWav(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const name = (at) => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (name(0) !== "RIFF" || name(8) !== "WAVE") throw new Error("This is not a WAV file");
  if (view.getUint32(4, true) !== bytes.length - 8) throw new Error("The RIFF size is not the file's");
  const chunks = {};
  for (let at = 12; at < bytes.length;) {
    const size = view.getUint32(at + 4, true);
    chunks[name(at)] = { start: at + 8, size };
    at += 8 + size + (size % 2);
  }
  const { "fmt ": format, data } = chunks;
  const isFloat = view.getUint16(format.start, true) === 3;
  const channelCount = view.getUint16(format.start + 2, true);
  const width = view.getUint16(format.start + 14, true) / 8;
  const sampleAt = (at) => {
    if (isFloat) return view.getFloat32(at, true);
    if (width === 2) return view.getInt16(at, true) / 2 ** 15;
    return (view.getUint16(at, true) + view.getInt8(at + 2) * 2 ** 16) / 2 ** 23;
  };
  const channels = Array.from({ length: channelCount }, (_, channel) =>
    Float32Array.from({ length: data.size / width / channelCount }, (_, frame) =>
      sampleAt(data.start + (frame * channelCount + channel) * width),
    ),
  );
  return {
    sampleRate: view.getUint32(format.start + 4, true),
    bits: isFloat ? "32f" : `${8 * width}`,
    channels,
  };
}
