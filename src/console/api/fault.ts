import { CombinedError } from "urql";

export interface ServerFault {
  readonly message: string;
  readonly code?: string;
  /** The key that the server found at fault. */
  readonly key?: string;
}

export function faultOf(error: Error): ServerFault {
  if (!(error instanceof CombinedError)) return { message: error.message };
  const [first] = error.graphQLErrors;
  if (!first) return { message: "The server cannot be reached.", code: "UNAVAILABLE" };
  return { ...(first.extensions as Omit<ServerFault, "message">), message: first.message };
}

/** A result's data, or its error thrown. */
export function dataOf<Data>({ data, error }: { data?: Data; error?: Error }): Data {
  if (error || !data) throw error ?? new Error("The server sent no answer.");
  return data;
}
