import { pack } from "../../core/model/pack.js";
import type { Size } from "../../core/model/problem.js";
import { Refusal } from "../../core/model/refusal.js";
import { type Preview, type PreviewRequest, previewFile } from "../../formats/preview.js";
import type { Limits } from "../settings.js";

export interface FilePreview extends Omit<Preview, "items" | "lines"> {
  readonly fault: string | null;
  readonly size: Size | null;
  readonly packedItems: string | null;
  readonly packedLines?: string;
}

export async function readPreview(task: { request: PreviewRequest; limits: Limits }): Promise<FilePreview> {
  const { items, lines, ...facts } = await previewFile(task.request, task.limits);
  if (items instanceof Refusal) return { ...facts, fault: items.message, size: null, packedItems: null };
  const [{ keys, graph }] = items;
  const vertices = graph ? graph.vertices.count + (graph.rightVertices?.count ?? 0) : null;
  const size = { vertices, items: keys.count };
  return { ...facts, fault: null, size, packedItems: packedText(items), packedLines: lines && packedText(lines) };
}

function packedText(data: object): string {
  return Buffer.from(pack(data).buffer).toString("base64");
}
