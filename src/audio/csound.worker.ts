import { type Order, serve } from "../instrument/service.ts";

const obey = serve((report, transfer) => postMessage(report, { transfer }));
onmessage = ({ data }: MessageEvent<Order>) => obey(data);
