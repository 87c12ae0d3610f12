import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  getOperationAST,
  type OperationDefinitionNode,
} from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { Refusal } from "../../core/model/refusal.js";
import type { Scope } from "../../domain/viewer.js";
import { neededScopes } from "../auth/needed-scopes.js";
import { requestError } from "../http/http-refusal.js";
import { maskError } from "../http/mask-errors.js";
import { MessageSharing } from "../http/message-sharing.js";
import type { ServerContext } from "../http/server-context.js";
import type { QueryLimits } from "../settings.js";
import { type Cost, costOf } from "./query-cost.js";
import { explainAbortedValidation, parseWithin } from "./query-shape.js";
import { selectedFields } from "./selected-fields.js";
import type { Subscribers } from "./subscribers.js";

interface Demands {
  readonly scopes: ReadonlyMap<Scope, string>;
  readonly cost: Cost;
}

/** Yoga keeps parsed documents, so an operation that comes again is not looked through again. */
const demands = new WeakMap<OperationDefinitionNode, Demands>();

/** Refuses an operation as a whole, before any of it runs, where it needs a scope that is missing or is over a limit. */
export function useOperationGuard(limits: QueryLimits, subscribers: Subscribers): Plugin<ServerContext> {
  const sharing = new MessageSharing();
  return {
    onParse: ({ setParseFn }) => setParseFn((source): DocumentNode => parseWithin(limits, String(source))),
    onValidate() {
      return ({ valid, result, setResult }) => {
        if (!valid) setResult((result as GraphQLError[]).map(explainAbortedValidation));
      };
    },
    onExecute({ args, context, setResultAndStopExecution }) {
      try {
        checkOperation(args, context);
      } catch (error) {
        setResultAndStopExecution(refused(error));
      }
      return {
        onExecuteDone({ result }) {
          if (!isAsyncIterable(result)) maskErrors(result, context);
        },
      };
    },
    onSubscribe({ context, setSubscribeFn }) {
      setSubscribeFn(async (args) => {
        let subscriber: ReturnType<Subscribers["admit"]> | undefined;
        try {
          checkOperation(args, context);
          subscriber = subscribers.admit(context.grant, context.res);
          const result = await sharing.subscribe(args);
          if (isAsyncIterable(result)) return subscriber.follow(result);
          subscriber.end();
          return result;
        } catch (error) {
          subscriber?.end();
          return refused(error);
        }
      });
      return {
        onSubscribeResult({ result }) {
          if (!isAsyncIterable(result)) return maskErrors(result, context);
          return { onNext: ({ result: message }) => maskErrors(message, context) };
        },
        onSubscribeError: ({ error, setError }) => setError(maskError(error, context.app.logger, context.requestId)),
      };
    },
  };
}

function checkOperation(
  { schema, document, operationName, variableValues }: ExecutionArgs,
  { viewer, budget }: ServerContext,
): void {
  const operation = getOperationAST(document, operationName);
  if (!operation) throw new Refusal("BAD_USER_INPUT", "`operationName` must name one of the query's operations");
  let demanded = demands.get(operation);
  if (!demanded) {
    const roots = selectedFields(schema, document, operation);
    demanded = { scopes: neededScopes(roots, operation.operation), cost: costOf(roots, operation) };
    demands.set(operation, demanded);
  }
  for (const [scope, field] of demanded.scopes) {
    if (!viewer.scopes.includes(scope))
      throw new Refusal("FORBIDDEN", `${field} needs a token with the scope "${scope}"`);
  }
  const cost = typeof demanded.cost === "number" ? demanded.cost : demanded.cost(variableValues ?? {});
  if (cost > budget.limit) {
    throw new Refusal(
      "LIMIT_EXCEEDED",
      `the query has a cost of ${cost}, over the limit of ${budget.limit}: ask for less at once`,
    );
  }
}

function refused(error: unknown): ExecutionResult {
  if (error instanceof Refusal) return { errors: [requestError(error)] };
  throw error;
}

/** Yoga would mask them too, but could not say which request they belong to. */
function maskErrors(result: ExecutionResult, { app, requestId }: ServerContext): void {
  if (result.errors) result.errors = result.errors.map((error) => maskError(error, app.logger, requestId));
}
