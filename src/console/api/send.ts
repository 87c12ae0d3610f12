import { type AnyVariables, Client, createRequest, fetchExchange, type TypedDocumentNode } from "urql";
import { HTTP, noticeRefusals } from "./client.js";
import { dataOf } from "./fault.js";

export interface Sending {
  /** From 0 to 1. */
  onProgress?(share: number): void;
  readonly signal?: AbortSignal;
}

/** Runs an operation past the cache: one that carries files, or whose answer is large or wanted only once. */
export async function send<Data, Variables extends AnyVariables>(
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
