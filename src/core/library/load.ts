import type { RoadLines } from "../maps/road-lines.js";
import { type Problem, readsVersion, reductionOf } from "../model/problem.js";
import { badInput, quote } from "../model/refusal.js";
import type { Unknowns } from "../model/unknowns.js";
import { PROBLEMS } from "../problems/problems.js";
import { type DownloadHeader, otherVersion, readDownload } from "./download-file.js";
import { contentsOf, type Instance, instanceOf } from "./instance.js";
import { type Kernel, kernelOf } from "./kernel.js";
import type { Solution } from "./problem-types.js";

type Bytes = Uint8Array | ArrayBuffer;

/** Opens what `Instance.download` serves. It keeps the bytes and does not copy them, so leave them unchanged. */
export async function loadInstance<Solved = Solution>(bytes: Bytes): Promise<Instance<Solved>> {
  const file = readDownload(viewOf(bytes), "instance");
  const { data, unknowns, identity } = file;
  const geometry = file.lines ? { lines: file.lines as RoadLines, segments: null } : null;
  return instanceOf({ problem: problemOf(file), data, unknowns: unknowns as Unknowns, identity, geometry });
}

/** Likewise for `Kernel.download`. Alone it solves; with its loaded instance it also lifts. */
export async function loadKernel<Solved = Solution>(
  bytes: Bytes,
  instance?: Instance<Solved>,
): Promise<Kernel<Solved>> {
  const file = readDownload(viewOf(bytes), "kernel");
  const problem = problemOf(file);
  const reduction = reductionOf(problem);
  if (!reduction || !readsVersion(reduction, file.reductionVersion)) {
    const own = reduction?.version ?? "none";
    throw otherVersion("kernel", `holds the reduction ${file.reductionVersion}, and this release solves ${own}`);
  }
  const paired = instance && contentsOf(instance);
  if (paired && paired.identity !== file.identity) {
    throw badInput("the kernel belongs to another instance: pair it with the download of its own");
  }
  const contents = paired ?? { problem, data: file.data ?? null, unknowns: file.unknowns as Unknowns };
  return kernelOf(contents, reduction, file.kernel);
}

function problemOf(header: DownloadHeader): Problem {
  const problem = PROBLEMS.find(({ name }) => name === header.problem);
  if (!problem) throw otherVersion(header.kind, `holds the problem ${quote(header.problem)}, which this release lacks`);
  return problem;
}

function viewOf(bytes: Bytes): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (typeof bytes?.byteLength === "number") return new Uint8Array(bytes);
  throw badInput("a file is given as its bytes: a Uint8Array or an ArrayBuffer");
}
