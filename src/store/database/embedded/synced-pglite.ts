import fs from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { NodeFS } from "@electric-sql/pglite/nodefs";
import { syncDescriptor } from "./sync-to-disk.js";

/** The part of Emscripten's file system that syncing needs. It is internal, so a test watches each commit use it. */
interface Emscripten {
  readonly NODEFS: {
    readonly stream_ops: { fsync?(stream: { nfd: number; node: { mode: number } }): number };
    tryFSOperation(operation: () => void): void;
  };
}

/** Makes a new cluster, and syncs none of it. */
export async function createPglite(cluster: string): Promise<void> {
  const pglite = await PGlite.create({ fs: new NodeFS(cluster) });
  await pglite.close();
}

/** Opens PGlite so that a commit is on disk before it is acknowledged, which by default it is not. */
export async function openSyncedPglite(cluster: string, onComplaint?: (line: string) => void): Promise<PGlite> {
  // `-F` turns fsync off, and Emscripten's fdatasync does nothing.
  const startParams = [...PGlite.defaultStartParams.filter((flag) => flag !== "-F"), "-c", "wal_sync_method=fsync"];
  let complaint: string | undefined;
  const onStderr = (line: string): boolean => {
    if (/FATAL|PANIC/.test(line)) {
      complaint = line;
      onComplaint?.(line);
    }
    return false;
  };
  try {
    return await PGlite.create({ fs: new SyncedFS(cluster), startParams, onStderr });
  } catch (error) {
    throw complaint === undefined ? error : new Error(complaint);
  }
}

class SyncedFS extends NodeFS {
  override async init(...parameters: Parameters<NodeFS["init"]>): ReturnType<NodeFS["init"]> {
    const { emscriptenOpts } = await super.init(...parameters);
    const preRun = [...(emscriptenOpts.preRun ?? []), (module: unknown) => addFsync(module as Emscripten)];
    return { emscriptenOpts: { ...emscriptenOpts, preRun } };
  }
}

function addFsync({ NODEFS }: Emscripten): void {
  NODEFS.stream_ops.fsync = ({ nfd, node }) => {
    const isFolder = (node.mode & fs.constants.S_IFMT) === fs.constants.S_IFDIR;
    NODEFS.tryFSOperation(() => syncDescriptor(nfd, isFolder));
    return 0;
  };
}
