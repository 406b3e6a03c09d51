import type { Report } from "../instrument/service.ts";
import type { StartThread } from "../instrument/supervisor.ts";

export const startCsoundThread: StartThread = (onReport, onError) => {
  const worker = new Worker(new URL("./csound.worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
  worker.onerror = ({ message }) => onError(message || "its worker could not be loaded");
  return { post: (order, transfer) => worker.postMessage(order, transfer), end: () => worker.terminate() };
};
