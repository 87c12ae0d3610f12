import { type AnyVariables, Client, createRequest, fetchExchange, type TypedDocumentNode } from "urql";
import { HTTP, noticeRefusals } from "./client.js";
import { dataOf } from "./fault.js";

export interface Sending {
  /** From 0 to 1. */
  onProgress?(share: number): void;
  readonly signal?: AbortSignal;
}

/** Runs an operation that carries files. It passes the cache by, as neither they nor its answer belong there. */
export async function upload<Data, Variables extends AnyVariables>(
  kind: "query" | "mutation",
  document: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  sending: Sending = {},
): Promise<Data> {
  const exchanges = [noticeRefusals, fetchExchange];
  const client = new Client({ ...HTTP, exchanges, fetch: (url, init) => post(String(url), init ?? {}, sending) });
  const operation = client.createRequestOperation(kind, createRequest(document, variables));
  return dataOf(await client.executeRequestOperation(operation));
}

/** `fetch` tells nothing of an upload's progress. */
function post(url: string, { headers, body }: RequestInit, { onProgress, signal }: Sending): Promise<Response> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    for (const [name, value] of new Headers(headers)) request.setRequestHeader(name, value);
    request.setRequestHeader("accept", "application/json");
    request.responseType = "blob";
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    request.onload = () => resolve(new Response(request.response, { status: request.status }));
    request.onerror = request.onabort = () => reject(new Error("The upload broke off"));
    signal?.addEventListener("abort", () => request.abort());
    request.send(body as XMLHttpRequestBodyInit);
  });
}
