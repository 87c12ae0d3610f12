import { execute } from "@graphql-tools/executor";
import {
  createSourceEventStream,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  getOperationAST,
} from "graphql";
import { isAsyncIterable } from "graphql-yoga";
import type { Instantiation } from "../../app/browsing.js";
import { fingerprintOf } from "../../app/fingerprint.js";
import { badInput } from "../../core/model/refusal.js";
import type { RecordedEvent } from "../../domain/events.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { SYSTEM_ACTOR } from "../../domain/viewer.js";
import type { Context } from "../../graphql/context.js";
import { CostBudget } from "../limits/cost-budget.js";

type MeteredContext = Context & { readonly budget: CostBudget };
type Subject = RecordedEvent | Snapshot | Required<Instantiation>;

interface Execution {
  readonly result: Promise<ExecutionResult>;
  /** That of the subscriber who started it. */
  readonly signal: AbortSignal;
}

/**
 * GraphQL's `subscribe`, except that subscribers who ask the same of one event at one moment share its execution,
 * which is most of a message's cost. Whoever comes later has its own, so it is never given an older state.
 */
export class MessageSharing {
  /** Those started in this turn of the event loop: by the parsed query, and then by all else that they depend on. */
  readonly #started = new Map<object, Map<string, Execution>>();

  async subscribe(args: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
    const subjects = await createSourceEventStream(args).catch(explainNoField);
    if (!isAsyncIterable(subjects)) return { errors: (subjects as ExecutionResult).errors?.map(blameVariables) };
    const asked = digestOf(args);
    const source = subjects[Symbol.asyncIterator]() as AsyncIterator<Subject>;
    const messages: AsyncIterator<ExecutionResult> = {
      next: async () => {
        const step = await source.next();
        return step.done ? step : { value: await this.#message(args, asked, step.value) };
      },
      return: async () => {
        await source.return?.();
        return { done: true, value: undefined };
      },
    };
    return { [Symbol.asyncIterator]: () => messages };
  }

  async #message(args: ExecutionArgs, asked: string, subject: Subject): Promise<ExecutionResult> {
    const started = this.#startedFor(args.document);
    const key = `${("latest" in subject ? subject.latest : subject).seal} ${asked}`;
    const other = started.get(key);
    if (other) {
      const result = await other.result;
      // Errors name their request, and a wait ends early once its client has gone.
      if (!result.errors && !other.signal.aborted) return result;
    }
    const own = start(args, subject);
    started.set(key, own);
    return own.result;
  }

  #startedFor(document: object): Map<string, Execution> {
    if (this.#started.size === 0) setImmediate(() => this.#started.clear());
    const started = this.#started.get(document) ?? new Map<string, Execution>();
    this.#started.set(document, started);
    return started;
  }
}

/** A field's own failure is returned, not thrown. But graphql-js trips over an operation whose one field is skipped. */
function explainNoField(error: unknown): never {
  throw error instanceof TypeError ? badInput("a subscription's one field cannot be skipped") : error;
}

/** Only the declared variables have been checked, and only they count. */
function digestOf({ contextValue, document, operationName, variableValues }: ExecutionArgs): string {
  const { workspace, scopes } = (contextValue as MeteredContext).viewer;
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? [];
  const declared = new Set(definitions.map(({ variable }) => variable.name.value));
  const variables = Object.entries(variableValues ?? {}).filter(([name]) => declared.has(name));
  return fingerprintOf([workspace, scopes, operationName, variables]);
}

/** Each message has the whole budget. It is not told who asks, so that it can be given to others. */
function start(args: ExecutionArgs, subject: Subject): Execution {
  const { app, viewer, signal, budget } = args.contextValue as MeteredContext;
  const contextValue: MeteredContext = {
    app,
    viewer: { ...viewer, actor: SYSTEM_ACTOR },
    signal,
    budget: new CostBudget(budget.limit, viewer.workspace),
  };
  // Yoga's executor, since graphql-js takes no list in slices. The schema has no @defer, so there is one result.
  const result = execute({ ...args, contextValue, rootValue: subject }) as ExecutionResult | Promise<ExecutionResult>;
  return { result: Promise.resolve(result), signal };
}

/** An error at no field is in the variables, and has the status that Yoga gives it for a query. */
function blameVariables(error: GraphQLError): GraphQLError {
  if (error.path) return error;
  return new GraphQLError(error.message, { nodes: error.nodes, extensions: { http: { status: 400 } } });
}
