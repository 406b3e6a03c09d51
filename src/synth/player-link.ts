import type { ScheduledEvent, Source } from "./events.ts";
import type { FromPlayer, PlayerPort, ToPlayer } from "./messages.ts";
import type { Frames } from "./patch.ts";
import type { Synth } from "./synth.ts";

/** The synth's end of the line to a player in another thread: events go out, and streams come back. */
export class PlayerLink {
  private readonly synth: Synth;
  private port: PlayerPort | null = null;

  constructor(synth: Synth) {
    this.synth = synth;
  }

  connect(port: PlayerPort | null): void {
    const { streams } = this.synth;
    if (this.port) this.port.onmessage = null;
    this.port?.close();
    this.port = port;
    streams.abandon();
    streams.replacesVoices = port !== null;
    if (port) port.onmessage = ({ data }: { data: FromPlayer }) => this.receive(data);
  }

  tellEvents(events: readonly ScheduledEvent[], frames: readonly Frames[]): void {
    if (this.port) this.tell({ events: events.map((event, index) => ({ ...event, frame: frames[index] })) });
  }

  tellCancelled(source: Source | undefined): void {
    this.tell({ cancelled: { source } });
  }

  private tell(news: Partial<ToPlayer>): void {
    this.port?.postMessage({ ...news, frame: this.synth.frame, places: this.synth.streams.places() });
  }

  private receive(message: FromPlayer): void {
    const { streams } = this.synth;
    switch (message.type) {
      case "open":
        return streams.open(message.stream, message.start);
      case "chunk":
        return streams.add(message.chunk);
      case "stop":
        return streams.stop(message.stream);
      case "stand-in":
        streams.replacesVoices = !message.isNeeded;
        return;
      case "poll":
        return this.tell({});
    }
  }
}
