import {
  type FromWorklet,
  PROCESSOR_NAME,
  type ProcessorOptions,
  type ToWorklet,
} from "../src/synth/messages.ts";
import { PlayerLink } from "../src/synth/player-link.ts";
import { Synth } from "../src/synth/synth.ts";

class StickpointProcessor extends AudioWorkletProcessor {
  private readonly synth = new Synth(sampleRate);
  private readonly player = new PlayerLink(this.synth);

  constructor(options: { processorOptions?: ProcessorOptions }) {
    super();
    for (const message of options.processorOptions?.messages ?? []) this.receive(message);
    this.port.onmessage = ({ data }: MessageEvent<ToWorklet>) => this.receive(data);
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const channels = outputs[0];
    this.followClock();
    if (channels?.[0]) this.synth.render(channels[0], channels[1]);
    return true;
  }

  /** Forwards only, because Chromium's `currentFrame` can lag by a block. */
  private followClock(): void {
    if (currentFrame > this.synth.frame) this.synth.frame = currentFrame;
  }

  private receive(message: ToWorklet): void {
    const { synth } = this;
    this.followClock();
    switch (message.type) {
      case "patch":
        return synth.update(message.update);
      case "events": {
        const frames = synth.schedule(message.events);
        this.player.tellEvents(message.events, frames);
        if (message.receipt !== undefined) this.send({ type: "scheduled", receipt: message.receipt, frames });
        return;
      }
      case "cancel":
        this.player.tellCancelled(message.source);
        return synth.cancel(message.source);
      case "player":
        return this.player.connect(message.port);
      case "poll":
        return this.send({ type: "status", status: synth.status() });
    }
  }

  private send(message: FromWorklet): void {
    this.port.postMessage(message);
  }
}

registerProcessor(PROCESSOR_NAME, StickpointProcessor);
