import { Refusal, type RefusalCode } from "../core/model/refusal.js";

export interface Connection {
  /** Of the API, such as http://127.0.0.1:4000/graphql. */
  readonly url: string | URL;
  /** A bearer token. A function is asked before each request, and so can renew it. */
  readonly token?: string | (() => string | undefined | Promise<string | undefined>);
  readonly signal?: AbortSignal;
}

export interface Result<Data> {
  data: Data;
  /** Those of single fields, which are null in `data`. */
  errors?: ResultError[];
}

export interface ResultError {
  message: string;
  path?: (string | number)[];
  extensions?: { code?: string; [detail: string]: unknown };
}

export interface Operation {
  readonly query: string;
  readonly variables?: object;
}

/** A query's or mutation's data. Any error is thrown as a `Refusal`, with UNAVAILABLE for a lost connection. */
export async function request<Data>(connection: Connection, operation: Operation): Promise<Data> {
  const response = await post(connection, operation, "application/json");
  const { data, errors } = (await response.json().catch((error: unknown) => {
    throw error instanceof SyntaxError ? notTheApi(response) : lost(connection, error);
  })) as Partial<Result<Data>>;
  if (errors?.length) throw refusalOf(errors[0]);
  if (!data) throw notTheApi(response);
  return data;
}

/** A response that has begun well. Any `File` among the variables is sent as an upload. */
export async function post(connection: Connection, operation: Operation, accept: string): Promise<Response> {
  const token = await tokenOf(connection);
  const body = bodyOf(operation);
  const headers = new Headers({
    accept,
    ...(typeof body === "string" ? { "content-type": "application/json" } : { "x-graphql-yoga-csrf": "1" }),
  });
  if (token) {
    if (!/^[!-~]+$/.test(token)) throw new Refusal("UNAUTHENTICATED", "the token holds a space or a stray character");
    headers.set("authorization", `Bearer ${token}`);
  }
  const { url, signal } = connection;
  const response = await fetch(url, { method: "POST", headers, body, signal }).catch((error: unknown) => {
    throw lost(connection, error);
  });
  if (response.ok) return response;
  if (response.headers.get("content-type")?.includes("text/event-stream") && !isBusy(response)) return response;
  const error = ((await response.json().catch(() => null)) as Partial<Result<unknown>> | null)?.errors?.[0];
  if (isBusy(response)) throw new Refusal("UNAVAILABLE", error?.message ?? `${url} answered ${response.status}`);
  throw error ? refusalOf(error) : notTheApi(response);
}

export async function tokenOf({ token }: Connection): Promise<string | undefined> {
  return typeof token === "function" ? token() : token;
}

export function refusalOf({ message, extensions }: ResultError): Refusal {
  const { code = "BAD_USER_INPUT", ...details } = extensions ?? {};
  return new Refusal(code as RefusalCode, message, details);
}

export function lost({ url }: Connection, error: unknown): Refusal {
  const { message, cause } = error as Error & { cause?: { code?: string; message?: string } };
  return new Refusal("UNAVAILABLE", `no connection to ${url} (${cause?.code ?? cause?.message ?? message})`);
}

export function notTheApi({ url, status }: Response): Refusal {
  return new Refusal("NOT_FOUND", `${url} is not a Foresolve API: it answered ${status}, and not in GraphQL`);
}

function isBusy({ status }: Response): boolean {
  return status === 408 || status === 429 || status >= 500;
}

function bodyOf(operation: Operation): string | FormData {
  const files: [path: string, file: File][] = [];
  const withoutFiles = (value: unknown, path: string): unknown => {
    if (value instanceof File) {
      files.push([path, value]);
      return null;
    }
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, withoutFiles(inner, `${path}.${key}`)]),
    );
  };
  const json = JSON.stringify({ ...operation, variables: withoutFiles(operation.variables, "variables") });
  if (files.length === 0) return json;
  const form = new FormData();
  form.set("operations", json);
  form.set("map", JSON.stringify({ ...files.map(([path]) => [path]) }));
  for (const [index, [, file]] of files.entries()) form.set(String(index), file);
  return form;
}
