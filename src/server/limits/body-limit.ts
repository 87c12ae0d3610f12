import type { IncomingMessage } from "node:http";
import type { Plugin } from "graphql-yoga";
import { Refusal } from "../../core/model/refusal.js";
import type { Viewer } from "../../domain/viewer.js";
import { PayloadTooLarge, requestError } from "../http/http-refusal.js";
import type { Settings } from "../settings.js";

/** What Yoga's requests offer beyond the standard. A form is parsed once, and then remembered. */
interface LimitedForm {
  formData(options: { formDataLimits: { fieldSize: number; parts: number } }): Promise<unknown>;
}

const MOST_PARTS = 1000;

export function isUpload(contentType: string | null | undefined): boolean {
  return contentType?.startsWith("multipart/form-data") ?? false;
}

/** Refuses by the headers alone, before any of the body is read. Uploads may be far larger than JSON. */
export function checkDeclaredBody({ headers }: IncomingMessage, { scopes }: Viewer, settings: Settings): void {
  const upload = isUpload(headers["content-type"]);
  if (upload && !scopes.includes("reveal") && !scopes.includes("admin")) {
    throw new Refusal("FORBIDDEN", 'an upload needs a token with the scope "reveal" or "admin"');
  }
  const limit = upload ? settings.uploadBytes : settings.bodyBytes;
  if (Number(headers["content-length"]) > limit) throw new PayloadTooLarge("the request", limit);
}

/** Counts a body of undeclared length as it arrives, and holds the JSON inside an upload to the limit for JSON. */
export function useBodyLimit({ bodyBytes, uploadBytes }: Settings): Plugin<object, { req: IncomingMessage }> {
  return {
    onRequestParse({ request, requestParser, setRequestParser, fetchAPI, serverContext }) {
      const upload = isUpload(request.headers.get("content-type"));
      const isDeclared = request.headers.has("content-length");
      if ((isDeclared && !upload) || request.method !== "POST" || !requestParser) return;
      setRequestParser(async ({ url, method, headers }) => {
        const body = isDeclared ? null : await readUpTo(serverContext.req, upload ? uploadBytes : bodyBytes);
        const bounded = body ? new fetchAPI.Request(url, { method, headers, body }) : request;
        if (upload) await readForm(bounded, bodyBytes);
        return requestParser(bounded);
      });
    },
  };
}

/** The rest of a body that is too large is thrown away as it arrives, since a reset would lose the answer. */
async function readUpTo(request: IncomingMessage, limit: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > limit) break;
    chunks.push(chunk);
  }
  if (bytes <= limit) return Buffer.concat(chunks);
  request.resume();
  throw requestError(new PayloadTooLarge("the request", limit));
}

async function readForm(request: LimitedForm, fieldSize: number): Promise<void> {
  try {
    await request.formData({ formDataLimits: { fieldSize, parts: MOST_PARTS } });
  } catch (error) {
    const { message } = error as Error;
    if (message.startsWith("Field value size"))
      throw requestError(new PayloadTooLarge("the JSON in an upload", fieldSize));
    throw requestError(new Refusal("BAD_USER_INPUT", `the multipart request cannot be read: ${message}`));
  }
}
