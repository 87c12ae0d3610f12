import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";

const started = performance.now();

// A thread's process.stderr goes through the main one, which is busy.
setInterval(() => writeSync(2, `\r\x1b[K${workerData}… ${((performance.now() - started) / 1000).toFixed(1)} s`), 200);
