import { type ReactNode, useCallback, useMemo } from "react";
import { useClient } from "urql";
import { defineInstance } from "../../core/model/declaring/define-instance.js";
import type { ProblemInput, UnknownInput } from "../../core/model/input.js";
import { withoutSurprises } from "../../core/model/scenario.js";
import { problemFor } from "../../core/problems/problems.js";
import { dataOf } from "../api/fault.js";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import type { InstanceFacts, ShownSnapshot } from "../frame/operations.js";
import { type Model, modelOf } from "../model/contents.js";
import { marksUnder } from "../model/marks.js";
import { recordedValues } from "../model/unknown-rows.js";
import { problemWords } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { asSentence, counted, formatNumber } from "../parts/format.js";
import { Empty, Failed, FaultNote, Loading, Progress } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import { useAsync } from "../parts/use-async.js";
import { useMay } from "../shell/viewer.js";
import { Stage } from "../stage/stage.js";

const REDUCED = graphql(`
  query Reduced($key: ID!) {
    instance(key: $key) { id kernel { id reduced { problem unknowns offset } } }
  }
`);

const REBUILD = graphql(`
  mutation Rebuild($key: ID!) {
    rebuildKernel(instance: $key) { id status }
  }
`);

const TITLE = "Reduced instance";

export function Reduced({ instance, latest }: { instance: InstanceFacts; latest: ShownSnapshot | null }): ReactNode {
  const { key, kernel } = instance;
  const client = useClient();
  const isReady = kernel.status === "READY";
  const {
    value: reduced,
    error,
    retry,
  } = useAsync(useCallback((signal: AbortSignal) => (isReady ? load(key, signal) : null), [key, isReady]));
  const rebuild = useAction(async () => dataOf(await client.mutation(REBUILD, { key })));
  const mayRebuild = useMay("admin");
  const marks = useMemo(() => {
    if (!reduced) return null;
    const values = recordedValues(reduced.model.instance.unknowns, latest?.values ?? []);
    return marksUnder(reduced.model, withoutSurprises(values));
  }, [reduced, latest]);

  const count = reduced ? reduced.model.problem.size(reduced.model.instance.data).items : 0;
  if (reduced && marks && count > 0) {
    const size = counted(count, problemWords(instance.problem).item);
    const note = reduced.offset === 0 ? size : `${size} · offset ${formatNumber(reduced.offset)}`;
    const held = kernel.size?.items ?? count;
    return (
      <Stage title={TITLE} note={note} contents={reduced.model} marks={marks}>
        {held !== count && (
          <p className="remark">
            The kernel has {formatNumber(held)}{" "}
            {kernel.errorBound ? "non-zeros in a matrix" : "as its size, in the solver's own form"}. Written out as an
            ordinary instance with the same optima, it takes {size}.
          </p>
        )}
      </Stage>
    );
  }

  function content(): ReactNode {
    if (kernel.status === "NOT_APPLICABLE")
      return <Empty title="This problem has no small kernel">{kernel.reason}</Empty>;
    if (kernel.status === "FAILED") {
      const again = mayRebuild && (
        <button type="button" onClick={() => rebuild.run()}>
          Build again
        </button>
      );
      return (
        <Empty title="The build failed, so reveals are solved in full" action={again}>
          {kernel.reason && asSentence(kernel.reason)}
        </Empty>
      );
    }
    if (!isReady) {
      return (
        <Empty
          title="Building the kernel"
          action={<Progress label="Reveals are solved in full until it is ready." />}
        />
      );
    }
    if (error) return <Failed title="The reduced instance could not be read" error={error} retry={retry} />;
    if (reduced === undefined) return <Loading>Writing out the kernel…</Loading>;
    if (reduced)
      return (
        <Empty title="Nothing is left to solve">
          No unknown can move the optimum from {formatNumber(reduced.offset)}.
        </Empty>
      );
    return (
      <Empty title="This kernel is no smaller network">
        It is an index that makes each solve quick. It can be larger than the instance, and has no form as one.
      </Empty>
    );
  }

  return (
    <Card title={TITLE} className="stage">
      {content()}
      <FaultNote fault={rebuild.error} />
    </Card>
  );
}

/** It may be megabytes of JSON, which the cache has no use for. */
async function load(key: string, signal: AbortSignal): Promise<{ model: Model; offset: number } | null> {
  const reduced = (await send("query", REDUCED, { key }, { signal })).instance?.kernel.reduced;
  if (!reduced) return null;
  const input = reduced.problem as ProblemInput;
  const problem = problemFor(input);
  const instance = await defineInstance(problem, input[problem.field], reduced.unknowns as UnknownInput[]);
  return { model: modelOf(problem, instance), offset: reduced.offset };
}
