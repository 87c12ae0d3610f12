import { existsSync, readFileSync } from "node:fs";

/** A process's resident peak, or null where there is no /proc. Node's own `maxRSS` starts at that of the parent. */
export function peakBytesOf(pid: number | undefined): number | null {
  const status = `/proc/${pid}/status`;
  const peak = existsSync(status) ? /^VmHWM:\s*(\d+) kB/m.exec(readFileSync(status, "utf8")) : null;
  return peak && 1024 * Number(peak[1]);
}
