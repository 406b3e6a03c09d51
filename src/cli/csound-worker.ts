import { parentPort } from "node:worker_threads";
import { serve } from "../instrument/service.ts";

parentPort?.on(
  "message",
  serve((report, transfer) => parentPort?.postMessage(report, transfer)),
);
