/** What runs in a Csound worker, in a browser or in Node. `Supervisor` is the other end. */
import type { Source } from "../synth/events.ts";
import type { ToPlayer } from "../synth/messages.ts";
import type { Hertz } from "../synth/patch.ts";
import { type Arrangement, COUNTER } from "./arrangement.ts";
import { type Fault, FaultError } from "./fault.ts";
import { Player, type Verdict } from "./playing/player.ts";
import { record, type Recording, type RecordingJob } from "./playing/recording.ts";
import { Machines } from "./sandbox/machines.ts";

const HEARTBEAT_MS = 100;
const POLL_MS = 20;

export type Order =
  | { readonly type: "open"; readonly module: WebAssembly.Module }
  | { readonly type: "record"; readonly job: RecordingJob }
  /** `port` leads to the worklet. */
  | {
      readonly type: "play";
      readonly port: MessagePort;
      readonly sampleRate: Hertz;
      readonly plainSource: Source;
    }
  | { readonly type: "load"; readonly arrangement: Arrangement };

export type Report =
  /** The first says that Csound is ready. From then on, they stop only if it is stuck. */
  | { readonly type: "alive"; readonly progress?: number }
  | { readonly type: "recorded"; readonly recording: Recording }
  | { readonly type: "failed"; readonly fault: Fault }
  | { readonly type: "verdict"; readonly verdict: Verdict };

type Reply = (report: Report, transfer?: ArrayBuffer[]) => void;

/** WebAssembly is compiled as it is first used, which is better done before the watchdog is watching. */
const WARM_UP: Arrangement = {
  orchestra: `instr 1\nout moogladder(vco2(linsegr:k(0, 1, 1, 1, 0), 440), 900, 0)\nendin\ninstr ${COUNTER}\nendin\n`,
  lines: [],
  body: null,
  files: {},
  tables: [[1, 0, 16, 10, 1]],
  channels: {},
  note: { instrument: "1", duration: 0.01, fields: [] },
  companions: [],
  pitch: null,
  level: null,
  holds: false,
  takesMidi: false,
};

function recordWhole(machines: Machines, job: RecordingJob, onProgress?: (done: number) => void): Recording {
  const steps = record(machines, job);
  for (let last = performance.now(); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - last < HEARTBEAT_MS) continue;
    last = performance.now();
    onProgress?.(step.value);
  }
}

/** Keeps a player at work, while letting messages in between its steps. */
function startPlayer(machines: Machines, order: Order & { type: "play" }, reply: Reply) {
  const { port, sampleRate, plainSource } = order;
  const player = new Player(machines, {
    sampleRate,
    plainSource,
    send: (message) => port.postMessage(message),
    onVerdict: (verdict) => reply({ type: "verdict", verdict }),
    clock: () => performance.now() / 1000,
  });
  // Unlike a timer, a message to oneself comes back with no least delay.
  const { port1: nudge, port2: nudged } = new MessageChannel();
  let isNudged = false;
  const wake = () => {
    if (!isNudged) nudge.postMessage(null);
    isNudged = true;
  };
  nudged.onmessage = () => {
    isNudged = false;
    if (player.work()) wake();
  };
  port.onmessage = ({ data }: MessageEvent<ToPlayer>) => {
    player.hear(data);
    wake();
  };
  setInterval(() => player.isPlaying && port.postMessage({ type: "poll" }), POLL_MS);
  return (arrangement: Arrangement) => {
    player.load(arrangement);
    wake();
  };
}

/** Gives the worker's message handler. The first order must be `open`. */
export function serve(reply: Reply): (order: Order) => void {
  let machines: Machines;
  let load: (arrangement: Arrangement) => void;
  return (order) => {
    switch (order.type) {
      case "open":
        machines = new Machines(order.module);
        recordWhole(machines, { arrangement: WARM_UP, notes: [{ start: 0 }] });
        reply({ type: "alive" });
        return void setInterval(() => reply({ type: "alive" }), HEARTBEAT_MS);
      case "play":
        return void (load = startPlayer(machines, order, reply));
      case "load":
        return load(order.arrangement);
      case "record":
        try {
          const recording = recordWhole(machines, order.job, (progress) =>
            reply({ type: "alive", progress }),
          );
          return reply(
            { type: "recorded", recording },
            recording.channels.map(({ buffer }) => buffer),
          );
        } catch (error) {
          if (!(error instanceof FaultError)) throw error;
          return reply({ type: "failed", fault: error.fault });
        }
    }
  };
}
