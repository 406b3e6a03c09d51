import type { ScheduledEvent, Source } from "../synth/events.ts";
import type { FromWorklet, ToWorklet } from "../synth/messages.ts";
import type { Frames, Patch } from "../synth/patch.ts";
import type { SynthStatus } from "../synth/synth.ts";
import { buffersOf, PatchEncoder } from "../synth/update.ts";

/** The page's end of the worklet's port, with each question paired to its answer. */
export class SynthPort {
  private readonly port: MessagePort;
  private readonly encoder = new PatchEncoder();
  private readonly receipts = new Map<number, (frames: readonly Frames[]) => void>();
  private lastReceipt = 0;
  private readonly polls: ((status: SynthStatus) => void)[] = [];

  constructor(port: MessagePort) {
    this.port = port;
    port.onmessage = ({ data }: MessageEvent<FromWorklet>) => {
      if (data.type === "status") return this.polls.shift()?.(data.status);
      this.receipts.get(data.receipt)?.(data.frames);
      this.receipts.delete(data.receipt);
    };
  }

  setPatch(patch: Patch): void {
    const update = this.encoder.encode(patch);
    this.post({ type: "patch", update }, buffersOf(update));
  }

  /** Gives the frame on which each event takes effect. */
  schedule(events: readonly ScheduledEvent[]): Promise<readonly Frames[]> {
    const receipt = ++this.lastReceipt;
    this.post({ type: "events", events, receipt });
    return new Promise((resolve) => this.receipts.set(receipt, resolve));
  }

  cancel(source?: Source): void {
    this.post({ type: "cancel", source });
  }

  connectPlayer(port: MessagePort | null): void {
    this.post({ type: "player", port }, port ? [port] : []);
  }

  status(): Promise<SynthStatus> {
    this.post({ type: "poll" });
    return new Promise((resolve) => this.polls.push(resolve));
  }

  private post(message: ToWorklet, transfer: Transferable[] = []): void {
    this.port.postMessage(message, transfer);
  }
}
