import { type Header, writeHead } from "../../core/library/download-file.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { requireScope, type Viewer } from "../../domain/viewer.js";
import type { Blob } from "../../store/blobs.js";
import type { App } from "../app.js";
import type { Materials } from "../threads/workbench.js";
import { loadKernel } from "./load-kernel.js";
import { kernelMaterials, wholeMaterials } from "./materials.js";

export type DownloadKind = Header["kind"];

/** A file for `loadKernel` or `loadInstance`. */
export interface Download {
  readonly kind: DownloadKind;
  /** The instance's key. */
  readonly instance: string;
  readonly sha256: string;
  readonly bytes: number;
  /** The file, in order. All but the first are the cache's own shared memory. */
  readonly pieces: readonly Uint8Array[];
}

export async function instanceDownload(app: App, instance: InstanceState): Promise<Download> {
  return downloadOf(app, instance, await wholeMaterials(app, instance, null), null);
}

/** Null unless the kernel is ready. It holds the instance too where the problem's questions need that. */
export async function kernelDownload(app: App, instance: InstanceState): Promise<Download | null> {
  const kernel = await loadKernel(app, instance);
  if (!kernel || instance.kernel.status !== "READY") return null;
  const gather = problemNamed(instance.registered.payload.problem).inquiry ? wholeMaterials : kernelMaterials;
  return downloadOf(app, instance, await gather(app, instance, kernel.blob), instance.kernel.reductionVersion);
}

/** A file is asked for by its hash, so an address never gives other bytes than those it was handed out for. */
export async function findDownload(
  app: App,
  viewer: Viewer,
  wanted: Pick<Download, "kind" | "instance" | "sha256">,
): Promise<Download> {
  requireScope(viewer, "read");
  const address = { workspace: viewer.workspace, instance: wanted.instance };
  const instance = await app.instances.current(await app.instances.need(address));
  const download = await (wanted.kind === "kernel" ? kernelDownload : instanceDownload)(app, instance);
  if (download?.sha256 === wanted.sha256) return download;
  const message = `instance ${quote(instance.instance)} has no such ${wanted.kind} file: ask for its \`download\` again`;
  throw new Refusal("NOT_FOUND", message, { key: instance.instance });
}

async function downloadOf(
  app: App,
  { workspace, instance, registered: { payload } }: InstanceState,
  materials: Materials,
  reductionVersion: number | null,
): Promise<Download> {
  const parts = (["unknowns", "data", "kernel"] as const).flatMap((name) => {
    const blob: Blob | null = materials[name];
    return blob ? [{ name, ...blob }] : [];
  });
  const header: Header = {
    kind: materials.kernel ? "kernel" : "instance",
    problem: payload.problem,
    identity: `${payload.problem} ${payload.data.sha256} ${payload.unknowns.sha256}`,
    reductionVersion,
    parts: parts.map(({ name, sha256, content }) => ({ name, bytes: content.length, sha256 })),
  };
  const pieces = [writeHead(header), ...parts.map(({ content }) => content)];
  const sha256 = await app.memory.get(`download ${JSON.stringify(header)}`, async () => ({
    value: await app.threads.run("hashPieces", { pieces }, { workspace, pool: "files" }),
    bytes: 64,
  }));
  return { kind: header.kind, instance, sha256, bytes: pieces.reduce((sum, { length }) => sum + length, 0), pieces };
}

const PATH = /^\/files\/(kernel|instance)\/([0-9a-f]{64})$/;

/** The key is in the query, since a path cannot hold the key "..". */
export function urlOf({ kind, sha256, instance }: Download): string {
  return `/files/${kind}/${sha256}?${new URLSearchParams({ instance })}`;
}

export function downloadNamedBy(url: string): Pick<Download, "kind" | "instance" | "sha256"> {
  const [path, query] = url.split("?");
  const [, kind, sha256] = PATH.exec(path) ?? [];
  const instance = new URLSearchParams(query).get("instance");
  if (kind && instance !== null) return { kind: kind as DownloadKind, sha256, instance };
  throw new Refusal("NOT_FOUND", "there is no such file: take its address from a `download` field");
}
