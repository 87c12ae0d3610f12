import { type DownloadHeader, writeHead } from "../../core/library/download-file.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Revision } from "../../domain/instance/instance.js";
import { requireScope, type Viewer } from "../../domain/viewer.js";
import type { Blob } from "../../store/blobs.js";
import type { Needs } from "../services.js";
import type { PackedRevision } from "../threads/packed-revision.js";
import { type LoadingKernels, openKernel } from "./load-kernel.js";
import { packedIfCited, packRevision } from "./open-revision.js";

export type DownloadKind = DownloadHeader["kind"];

/** A file for `loadKernel` or `loadInstance`. */
export interface Download {
  readonly kind: DownloadKind;
  /** The instance's key. */
  readonly instance: string;
  readonly revision: number;
  readonly sha256: string;
  readonly bytes: number;
  /** The file, in order. All but the first are the cache's own shared memory. */
  readonly pieces: readonly Uint8Array[];
}

/** What an address names. */
export type DownloadName = Pick<Download, "kind" | "instance" | "revision" | "sha256">;

type Downloading = LoadingKernels & Needs<"threads">;

export async function instanceDownload(app: Downloading, revision: Revision): Promise<Download> {
  const lines = await packedIfCited(app, revision.facts.lines);
  return downloadOf(app, revision, { ...(await packRevision(app, revision)), lines }, null);
}

/** Null unless the kernel is ready. It holds the instance too where the problem's questions need that. */
export async function kernelDownload(app: Downloading, revision: Revision): Promise<Download | null> {
  const kernel = await openKernel(app, revision);
  if (!kernel || revision.kernel.status !== "READY") return null;
  const need = problemNamed(revision.facts.problem).inquiry ? "items" : "optima";
  return downloadOf(
    app,
    revision,
    await packRevision(app, revision, kernel.blob, need),
    revision.kernel.reductionVersion,
  );
}

/** A file is asked for by its hash, so an address never gives other bytes than those it was handed out for. */
export async function findDownload(app: Downloading, viewer: Viewer, wanted: DownloadName): Promise<Download> {
  requireScope(viewer, "read");
  const { instance: key, revisions } = await app.instances.current({
    workspace: viewer.workspace,
    instance: wanted.instance,
  });
  const revision: Revision | undefined = revisions[wanted.revision - 1];
  const download = revision && (await (wanted.kind === "kernel" ? kernelDownload : instanceDownload)(app, revision));
  if (download?.sha256 === wanted.sha256) return download;
  throw new Refusal(
    "NOT_FOUND",
    `instance ${quote(key)} has no such ${wanted.kind} file: ask for its \`download\` again`,
    { key },
  );
}

async function downloadOf(
  app: Downloading,
  { workspace, instance, number, facts }: Revision,
  packed: PackedRevision & { readonly lines?: Blob | null },
  reductionVersion: number | null,
): Promise<Download> {
  const parts = (["unknowns", "data", "kernel", "lines"] as const).flatMap((name) => {
    const blob = packed[name];
    return blob ? [{ name, ...blob }] : [];
  });
  const header: DownloadHeader = {
    kind: packed.kernel ? "kernel" : "instance",
    problem: facts.problem,
    identity: `${facts.problem} ${facts.data.sha256} ${facts.unknowns.sha256}`,
    reductionVersion,
    parts: parts.map(({ name, sha256, content }) => ({ name, bytes: content.length, sha256 })),
  };
  const pieces = [writeHead(header), ...parts.map(({ content }) => content)];
  const sha256 = await app.memory.get(`download ${JSON.stringify(header)}`, async () => ({
    value: await app.threads.run("hashPieces", { pieces }, { workspace, pool: "files" }),
    bytes: 64,
  }));
  return {
    kind: header.kind,
    instance,
    revision: number,
    sha256,
    bytes: pieces.reduce((sum, { length }) => sum + length, 0),
    pieces,
  };
}

const PATH = /^\/files\/(kernel|instance)\/([0-9a-f]{64})$/;

/** The key is in the query, since a path cannot hold the key "..". */
export function urlOf({ kind, sha256, instance, revision }: Download): string {
  return `/files/${kind}/${sha256}?${new URLSearchParams({ instance, ...(revision > 1 && { revision: String(revision) }) })}`;
}

export function downloadNamedBy(url: string): DownloadName {
  const [path, query] = url.split("?");
  const [, kind, sha256] = PATH.exec(path) ?? [];
  const search = new URLSearchParams(query);
  const [instance, revision] = [search.get("instance"), Number(search.get("revision") ?? 1)];
  if (kind && instance !== null) return { kind: kind as DownloadKind, sha256, instance, revision };
  throw new Refusal("NOT_FOUND", "there is no such file: take its address from a `download` field");
}
