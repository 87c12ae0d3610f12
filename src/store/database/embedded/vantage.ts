import { readFile, stat, statfs } from "node:fs/promises";
import { hostname } from "node:os";
import { z } from "zod";

/** From where a process sees a folder. */
export const Vantage = z.object({
  host: z.string(),
  pid: z.number(),
  /** The running kernel, which a machine's containers share. Outside Linux, the machine's name has to do. */
  kernel: z.string(),
  device: z.string(),
  /** Whether the folder is on a disk or in memory, and no view of a folder that lies elsewhere. */
  isLocal: z.boolean(),
});
export type Vantage = z.infer<typeof Vantage>;

/** Linux's numbers for them, as in statfs(2). */
const LOCAL_FILE_SYSTEMS = Object.values({
  ext: 0xef53,
  xfs: 0x58465342,
  btrfs: 0x9123683e,
  zfs: 0x2fc12fc1,
  f2fs: 0xf2f52010,
  bcachefs: 0xca451a4e,
  tmpfs: 0x01021994,
  overlay: 0x794c7630,
});

export async function vantageOn(folder: string): Promise<Vantage> {
  const isLinux = process.platform === "linux";
  return {
    host: hostname(),
    pid: process.pid,
    kernel: isLinux ? (await readFile("/proc/sys/kernel/random/boot_id", "utf8")).trim() : hostname(),
    device: String((await stat(folder, { bigint: true })).dev),
    isLocal: isLinux && LOCAL_FILE_SYSTEMS.includes((await statfs(folder)).type >>> 0),
  };
}

/**
 * A socket can be reached only through the kernel and the file system in which it was made, so only there does a
 * refusal prove that its maker has ended. A local disk has one kernel at a time, so that holds after a reboot too.
 */
export function canReach(ours: Vantage, theirs: Vantage): boolean {
  return (ours.isLocal && theirs.isLocal) || (ours.kernel === theirs.kernel && ours.device === theirs.device);
}
