/** Gives a Csound worker its orders, and ends it if it stops answering: nothing else can break an endless loop. */
import type { Seconds } from "../envelope/timing.ts";
import { FaultError, runaway } from "./fault.ts";
import type { Verdict } from "./playing/player.ts";
import type { Recording, RecordingJob } from "./playing/recording.ts";
import type { Order, Report } from "./service.ts";

/** Nobody is listening to a file, so an instrument may take this long over its tables. */
export const OFFLINE_PATIENCE: Seconds = 8;

const TICK: Seconds = 0.1;
/** A tick that comes later than this was held up itself, as when the computer sleeps. */
const LONGEST_TICK: Seconds = 0.3;

/** A browser's worker or one of Node's. */
export interface Thread {
  post(order: Order, transfer: MessagePort[]): void;
  end(): void;
}

export type StartThread = (onReport: (report: Report) => void, onError: (cause: string) => void) => Thread;

export interface SupervisorOptions {
  /** How long the worker may go without a word. */
  readonly patience: Seconds;
  readonly onVerdict?: (verdict: Verdict) => void;
  /** After this, the worker is gone. */
  readonly onFailure?: (error: FaultError) => void;
}

interface Call {
  readonly resolve: (recording: Recording) => void;
  readonly reject: (error: FaultError) => void;
  readonly onProgress?: (done: number) => void;
}

export class Supervisor {
  isClosed = false;
  private readonly thread: Thread;
  private readonly options: SupervisorOptions;
  private readonly calls: Call[] = [];
  private watchdog: ReturnType<typeof setInterval> | undefined;
  private silence: Seconds = 0;

  constructor(startThread: StartThread, module: WebAssembly.Module, options: SupervisorOptions) {
    this.options = options;
    this.thread = startThread(
      (report) => this.receive(report),
      (cause) => this.fail(runaway(`Csound failed: ${cause}`)),
    );
    this.order({ type: "open", module });
  }

  order(order: Order): void {
    this.thread.post(order, order.type === "play" ? [order.port] : []);
  }

  record(job: RecordingJob, onProgress?: Call["onProgress"]): Promise<Recording> {
    this.order({ type: "record", job });
    return new Promise((resolve, reject) => this.calls.push({ resolve, reject, onProgress }));
  }

  /** Ends the work at once. Recordings under way never settle. */
  close(): void {
    this.isClosed = true;
    clearInterval(this.watchdog);
    this.thread.end();
  }

  private receive(report: Report): void {
    if (this.isClosed) return;
    this.silence = 0;
    this.watchdog ??= this.watch();
    if (report.type === "verdict") this.options.onVerdict?.(report.verdict);
    else if (report.type === "recorded") this.calls.shift()?.resolve(report.recording);
    else if (report.type === "failed") this.calls.shift()?.reject(new FaultError(report.fault));
    else if (report.progress !== undefined) this.calls[0]?.onProgress?.(report.progress);
  }

  private watch(): ReturnType<typeof setInterval> {
    const { patience } = this.options;
    let last = performance.now();
    return setInterval(() => {
      const now = performance.now();
      this.silence += Math.min(LONGEST_TICK, (now - last) / 1000);
      last = now;
      if (this.silence < patience) return;
      const cause = `it computed for ${patience} s without a sound. It may have an endless loop`;
      this.fail(runaway(`The instrument was stopped, because ${cause}`));
    }, TICK * 1000);
  }

  private fail(error: FaultError): void {
    if (this.isClosed) return;
    this.close();
    for (const call of this.calls.splice(0)) call.reject(error);
    this.options.onFailure?.(error);
  }
}
