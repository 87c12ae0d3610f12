import { PothosError } from "@pothos/core";
import { GraphQLError } from "graphql";
import type { Logger } from "pino";
import { refusalFor } from "../../app/refusal-for.js";

/** A refusal, and GraphQL's own complaint about a request, keep their words and gain a code. Any other is only logged. */
export function maskError(error: unknown, logger: Logger, requestId?: string): GraphQLError {
  const located = error instanceof GraphQLError ? error : undefined;
  const cause = causeOf(error);
  if (located && isAboutRequest(located, cause)) {
    located.extensions.code ??= "BAD_USER_INPUT";
    return located;
  }
  const where = { nodes: located?.nodes, path: located?.path };
  const refusal = refusalFor(cause);
  if (refusal)
    return new GraphQLError(refusal.message, { ...where, extensions: { code: refusal.code, ...refusal.details } });
  if (!(cause instanceof Error && cause.name === "AbortError"))
    logger.error({ err: cause, requestId }, "A request failed");
  return new GraphQLError("Something went wrong in the server; its log has the details.", {
    ...where,
    extensions: { code: "INTERNAL_SERVER_ERROR", unexpected: true, requestId },
  });
}

/** At a field, a complaint about an argument points into the query, and one about the server's own answer does not. */
function isAboutRequest({ path }: GraphQLError, cause: unknown): boolean {
  return cause instanceof GraphQLError && !(cause instanceof PothosError) && (!path || cause.nodes !== undefined);
}

function causeOf(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? causeOf(error.originalError) : error;
}
