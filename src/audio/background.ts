import { Refusal } from "../envelope/envelope.ts";
import type { BitDepth } from "../synth/wav.ts";
import type { Reply, Tasks } from "./render.worker.ts";
import type { WavJob } from "./wav-job.ts";

interface CallOptions {
  readonly transfer?: Transferable[];
  /** Is given the share that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

interface Call extends CallOptions {
  readonly resolve: (result: never) => void;
  readonly reject: (error: Error) => void;
}

/** A worker that takes its tasks one at a time, in order. */
export class Background {
  private readonly worker = new Worker(new URL("./render.worker.ts", import.meta.url), { type: "module" });
  private readonly calls: Call[] = [];
  private failure: Error | null = null;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) this.calls[0]?.onProgress?.(data.progress);
      else if ("result" in data) this.calls.shift()?.resolve(data.result as never);
      else this.calls.shift()?.reject(data.isRefusal ? new Refusal(data.error) : new Error(data.error));
    };
    this.worker.onerror = ({ message }) => {
      this.failure = new Error(message || "The renderer could not be loaded");
      for (const call of this.calls.splice(0)) call.reject(this.failure);
    };
  }

  run<Task extends keyof Tasks>(
    task: Task,
    input: Parameters<Tasks[Task]>[0],
    options: CallOptions = {},
  ): Promise<ReturnType<Tasks[Task]>> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.worker.postMessage({ task, input }, options.transfer ?? []);
      this.calls.push({ ...options, resolve, reject });
    });
  }

  /** Ends the work at once. Tasks under way never settle. */
  close(): void {
    this.worker.terminate();
    this.calls.length = 0;
  }
}

/** Renders a WAV file in a worker of its own. After `cancel`, `file` never settles. */
export function startWav(job: WavJob, bits: BitDepth, onProgress?: CallOptions["onProgress"]) {
  const worker = new Background();
  const cancel = () => worker.close();
  return { file: worker.run("wav", { job, bits }, { onProgress }).finally(cancel), cancel };
}
