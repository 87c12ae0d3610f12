import { GraphQLError } from "graphql";
import { Refusal, type RefusalCode } from "../../core/model/refusal.js";

/** Over a limit that waiting cures. */
export class TooManyRequests extends Refusal {
  readonly retrySeconds: number;

  constructor(message: string, retrySeconds = 1) {
    super("LIMIT_EXCEEDED", message);
    this.retrySeconds = retrySeconds;
  }
}

export class PayloadTooLarge extends Refusal {
  constructor(what: string, limitBytes: number) {
    super("LIMIT_EXCEEDED", `${what} is over the limit of ${limitBytes / 2 ** 20} MB`);
  }
}

interface HttpForm {
  readonly status: number;
  readonly headers?: Record<string, string>;
  /** Yoga then answers as it does an invalid query: with 200, to a client that accepts only application/json. */
  readonly spec?: true;
}

const FORMS: Partial<Record<RefusalCode, HttpForm>> = {
  UNAUTHENTICATED: { status: 401, headers: { "www-authenticate": "Bearer" } },
  FORBIDDEN: { status: 403 },
  NOT_FOUND: { status: 404 },
  UNAVAILABLE: { status: 503, headers: { "retry-after": "1" } },
};

/** For the refusal of a whole request. That of one field leaves the status at 200. */
export function httpFormOf(refusal: Refusal): HttpForm {
  if (refusal instanceof TooManyRequests)
    return { status: 429, headers: { "retry-after": String(refusal.retrySeconds) } };
  if (refusal instanceof PayloadTooLarge) return { status: 413 };
  return FORMS[refusal.code] ?? { status: 400, spec: true };
}

export function requestError(refusal: Refusal): GraphQLError {
  return new GraphQLError(refusal.message, { extensions: { code: refusal.code, http: httpFormOf(refusal) } });
}

export function stopping(): Refusal {
  return new Refusal("UNAVAILABLE", "the server is stopping: ask again, after the last cursor seen");
}
