import type { PreviewRequest } from "../../formats/preview.js";
import type { Needs } from "../services.js";
import type { Requester } from "../threads/long-work.js";
import type { FilePreview } from "../threads/previewing-tasks.js";
import { receiveFile, type SentFile } from "./received-file.js";

export interface SentPreviewRequest extends Omit<PreviewRequest, "file" | "coordinates"> {
  readonly file: SentFile;
  readonly coordinates?: SentFile | null;
}

/** Reads a file as registering would, and keeps nothing of it. */
export async function preview(
  app: Needs<"threads" | "settings">,
  sent: SentPreviewRequest,
  requester: Requester,
): Promise<FilePreview> {
  const file = await receiveFile(sent.file, "file");
  const coordinates = sent.coordinates ? await receiveFile(sent.coordinates, "coordinates") : null;
  const task = { request: { ...sent, file, coordinates }, limits: app.settings.limits };
  return app.threads.run("readPreview", task, { ...requester, pool: "files" });
}
