import { type LayoutTask, layOut } from "./lay-out.js";

self.onmessage = ({ data }: MessageEvent<LayoutTask>): void => {
  const position = layOut(data);
  self.postMessage(position, { transfer: [position.buffer] });
};
