/** Runs in the page. It stands in for `requestMIDIAccess` alone; `window.midi` plugs ports in and sends bytes. */
export function standInForMidi(names = ["Keys"]) {
  const access = { inputs: new Map(), outputs: new Map(), onstatechange: null };
  function setState(name, state) {
    const port = access.inputs.get(name) ?? { id: name, name, type: "input", onmidimessage: null };
    access.inputs.set(name, Object.assign(port, { state }));
    access.onstatechange?.({ port });
  }
  names.forEach((name) => setState(name, "connected"));
  navigator.requestMIDIAccess = async () => access;
  window.midi = {
    setState,
    send(name, messages) {
      const now = performance.now();
      for (const { bytes, at = 0 } of messages) {
        access.inputs.get(name).onmidimessage?.({ data: Uint8Array.from(bytes), timeStamp: now + at });
      }
    },
  };
}

export const on = (note, velocity = 127, channel = 0) => [0x90 | channel, note, velocity];
export const off = (note, channel = 0) => [0x80 | channel, note, 64];
export const controller = (number, value = 0) => [0xb0, number, value];
export const pedal = (value) => controller(64, value);
export const bend = (value) => [0xe0, value & 0x7f, value >> 7];
/** A message that is stamped `milliseconds` from now. */
export const at = (milliseconds, bytes) => ({ bytes, at: milliseconds });

export const midiPort = (page, name = "Keys") => ({
  send: (...messages) =>
    page.evaluate(
      ([port, sent]) => window.midi.send(port, sent),
      [name, messages.map((message) => (Array.isArray(message) ? { bytes: message } : message))],
    ),
  plug: () => page.evaluate((port) => window.midi.setState(port, "connected"), name),
  unplug: () => page.evaluate((port) => window.midi.setState(port, "disconnected"), name),
});
