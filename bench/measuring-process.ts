// Measures the one job that it is sent, and sends back what it found.
import type { Finding } from "./findings.js";
import type { Job } from "./isolate.js";
import { PARTS } from "./parts.js";

// Were the benchmark itself killed, nobody else would end the servers in this process's group.
process.once("disconnect", () => process.kill(-process.pid, "SIGKILL"));

process.once("message", async ({ part, subjects, settings }: Job) => {
  const findings: Finding[] = [];
  for (const subject of subjects) findings.push(...(await PARTS[part].measure(subject, settings)));
  process.send?.(findings);
});
