import { X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { itemAt, tableOf } from "../../core/model/items.js";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import { useRead } from "../api/use-read.js";
import { writeOnce } from "../api/write-once.js";
import { MeasureFigures } from "../frame/measure-figures.js";
import { DRAWN_SOLUTION, type ShownSnapshot } from "../frame/operations.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { addressOfItem, describeEdge, findItem, type ItemAddress, keyOfItem } from "../model/contents.js";
import { listingOf, type Marks, marksUnder } from "../model/marks.js";
import { measuredOptimum } from "../model/outcome.js";
import { problemWords } from "../model/wording.js";
import { ActionButton } from "../parts/action-button.js";
import { Card } from "../parts/card.js";
import { TextField } from "../parts/field.js";
import { formatOutcome } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { Empty, FaultNote, Loading } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import { useKept } from "../shell/use-kept.js";
import { Stage } from "../stage/stage.js";
import { Moves, without } from "./moves.js";
import { PlanFacts } from "./plan-verdict.js";
import { usePlan } from "./use-plan.js";

const REPLAN = graphql(
  `query Replan($id: ID!, $movePenalty: Float!, $pin: [ID!]!) {
    node(id: $id) { id ... on Snapshot { replan(movePenalty: $movePenalty, pin: $pin) { ...DrawnSolution } } }
  }`,
  [DRAWN_SOLUTION],
);

const ADOPT = graphql(`
  mutation Adopt($input: AdoptPlanInput!) {
    adoptPlan(input: $input) { id }
  }
`);

const BLANK = { penalty: "", pins: [] as readonly string[], note: "" };

export function PlanView({ subject }: ViewProps): ReactNode {
  if (subject.latest) return <Planning subject={subject} latest={subject.latest} />;
  return <Empty title="Nothing to plan yet">A plan is a solution that you commit to. It needs a first reveal.</Empty>;
}

function Planning({ subject, latest }: ViewProps & { latest: ShownSnapshot }): ReactNode {
  const { instance, instantiation, model, mayReveal } = subject;
  const [draft, update] = useKept(["plan", instance.key, instantiation], BLANK);
  const change = (changed: Partial<typeof BLANK>): void => update((now) => ({ ...now, ...changed }));
  const { plan, error, retry } = usePlan(latest, true);
  const canReplan = !!plan && !!model.problem.replanner && !!latest.solution;
  const movePenalty = Number(draft.penalty);
  const isPenalty = movePenalty >= 0 && movePenalty < Infinity;
  const isReplanned = canReplan && (draft.penalty.trim() !== "" || draft.pins.length > 0);
  const replan = useRead({
    query: REPLAN,
    variables: { id: latest.id, movePenalty, pin: [...draft.pins] },
    pause: !isReplanned || !isPenalty,
  });
  const replanned = replan.data?.node && "replan" in replan.data.node ? replan.data.node.replan : null;
  const solution = isReplanned ? replanned : latest.solution;
  const { known } = useMarks(model, latest);
  const marks = useMemo((): Marks => {
    const planned = plan?.items?.flatMap((item) => findItem(model, item) ?? []) ?? [];
    const solved = marksUnder(model, known, listingOf(solution));
    // A grid can show both in one cell, but in a picture the plan would hide the solution.
    const shared = new Set(model.graph?.rightVertices ? [] : solved.solution?.items);
    const apart = Int32Array.from(planned, ({ item }) => item).filter((item) => !shared.has(item));
    return {
      ...solved,
      aside:
        apart.length > 0
          ? { name: shared.size > 0 ? "Only in the plan" : "Plan", kind: planned[0].kind, items: apart }
          : undefined,
      pinned: canReplan ? draft.pins.flatMap((key) => addressOfItem(model, { kind: "EDGE", key })?.item ?? []) : [],
    };
  }, [model, known, solution, plan, canReplan, draft.pins]);
  const chosen = marks.solution;
  const proposed = useMemo(
    () => (chosen ? Array.from(chosen.items, (item) => itemAt(tableOf(model.tables, chosen.kind), item)) : []),
    [model, chosen],
  );
  const adoption = useMemo(() => ({ draft }), [draft]);
  const adopt = useAction(async () => {
    const items = isReplanned ? proposed.map(({ key }) => key) : null;
    const input = {
      instance: instance.key,
      instantiation,
      items,
      expectedVersion: latest.version,
      note: draft.note.trim() || null,
    };
    await writeOnce(adoption, input, (request) => send("mutation", ADOPT, { input: request }));
    change({ note: "" });
  }, draft);

  function pin(address: ItemAddress): void {
    const key = keyOfItem(model, address);
    if (address.kind === "EDGE")
      change({ pins: draft.pins.includes(key) ? draft.pins.filter((other) => other !== key) : [...draft.pins, key] });
  }

  function pinChip(key: string): ReactNode {
    const address = addressOfItem(model, { kind: "EDGE", key });
    const name = (address && describeEdge(model, address)) ?? key;
    return (
      <button
        key={key}
        type="button"
        className="chip"
        aria-label={`Unpin ${name}`}
        onClick={() => change({ pins: draft.pins.filter((other) => other !== key) })}
      >
        {name} <X size={12} />
      </button>
    );
  }

  const isPlanned = plan?.items?.length === proposed.length && without(proposed, plan.items).length === 0;
  return (
    <div className="split">
      <Stage
        title="Plan and solution"
        note={canReplan && "Click a pair to pin it"}
        contents={model}
        marks={marks}
        picking={canReplan ? { of: "edges", onPick: pin } : undefined}
      />
      <div className="side">
        <Card title="Plan" className="padded">
          <FaultNote fault={error} retry={retry} />
          {plan === undefined && !error && <Loading>Checking the plan…</Loading>}
          {plan === null && (
            <p className="note">
              None has been adopted. Once one is, every view tells whether it still holds and what it costs.
            </p>
          )}
          {plan && <PlanFacts plan={plan} />}
        </Card>
        <Card title={isReplanned ? "New plan" : "Best now"} className="padded">
          <Headline figure={solution || !latest.solution ? formatOutcome(solution) : "–"} isStale={replan.isFetching}>
            {problemWords(instance.problem).objective}, in version {latest.version}
          </Headline>
          <MeasureFigures problem={model.problem} optimum={solution && measuredOptimum(model.problem, solution)} />
          {canReplan && model.graph?.weight && (
            <TextField
              label="Cost of a move"
              hint="Charged for each pair of the plan that is given up."
              placeholder="0"
              value={draft.penalty}
              fault={isPenalty ? null : "A number from 0 up is needed."}
              onChange={(penalty) => change({ penalty })}
            />
          )}
          {canReplan && draft.pins.length > 0 && (
            <p className="row wraps">
              <span className="note">Pinned</span> {draft.pins.map(pinChip)}
            </p>
          )}
          <FaultNote fault={replan.error ?? adopt.error} retry={replan.error && replan.refresh} />
          {mayReveal && (
            <div className="row">
              <input
                className="fills"
                aria-label="Note"
                placeholder="Note"
                value={draft.note}
                onChange={({ target }) => change({ note: target.value })}
              />
              <ActionButton
                className="primary"
                isBusy={adopt.isBusy}
                isOff={solution?.status !== "OPTIMAL" || isPlanned || plan === undefined}
                onClick={adopt.run}
              >
                Adopt as the plan
              </ActionButton>
            </div>
          )}
        </Card>
        {plan?.items && chosen && <Moves model={model} planned={plan.items} proposed={proposed} />}
      </div>
    </div>
  );
}
