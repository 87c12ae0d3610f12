import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";

const { label, percent } = workerData as { label: string; percent: Int32Array };
const started = performance.now();

// A thread's process.stderr goes through the main one, which is busy.
setInterval(() => {
  const done = Atomics.load(percent, 0);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  writeSync(2, `\r\x1b[K${label}… ${seconds} s${done > 0 ? `, ${done}%` : ""}`);
}, 200);
