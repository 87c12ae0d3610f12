import { type ReactNode, useMemo, useState } from "react";
import { membersOf } from "../../core/model/groups.js";
import { indexOfKey } from "../../core/model/keys.js";
import type { Optimum } from "../../core/model/optimum.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { describeDifference } from "../frame/measure-figures.js";
import { DRAWN_SOLUTION, OUTCOME, type ShownSnapshot } from "../frame/operations.js";
import type { Subject, ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { describeEdge } from "../model/contents.js";
import { listingOf, type Marks, marksUnder } from "../model/marks.js";
import { measuredOptimum } from "../model/outcome.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { problemWords } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { counted, formatOutcome, listed } from "../parts/format.js";
import { ItemName, namesOf } from "../parts/item-name.js";
import { Segments } from "../parts/segments.js";
import { Empty, Failed, FaultNote, Loading } from "../parts/states.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { Stage } from "../stage/stage.js";

const CONTINGENCIES = graphql(
  `query Contingencies($id: ID!, $size: Int!, $among: [ID!]) {
    node(id: $id) { id ... on Snapshot { contingencies(size: $size, among: $among, first: 50) { keys solution { ...Outcome } } } }
  }`,
  [OUTCOME],
);

const AFTER_FAILURE = graphql(
  `query AfterFailure($id: ID!, $values: [ValueInput!]!) {
    node(id: $id) { id ... on Snapshot { evaluate(scenarios: [{ values: $values }]) { ...DrawnSolution } } }
  }`,
  [DRAWN_SOLUTION],
);

const SIZES = ["One", "Two", "Three"];
const [UNKNOWNS, GROUPS] = ["Unknowns", "Groups"];

interface Failure {
  readonly rank: number;
  readonly keys: readonly string[];
  readonly optimum: Optimum;
}

export function ContingenciesView({ subject }: ViewProps): ReactNode {
  const { latest, model } = subject;
  if (latest?.solution)
    return <Failures subject={subject} latest={latest} now={measuredOptimum(model.problem, latest.solution)} />;
  return (
    <Empty title="Needs a recorded optimum">
      Once no value is pending, this ranks the failures that would hurt it most.
    </Empty>
  );
}

function Failures({ subject, latest, now }: ViewProps & { latest: ShownSnapshot; now: Optimum }): ReactNode {
  const { model, instance } = subject;
  const [size, setSize] = useState(SIZES[0]);
  const [among, setAmong] = useState(UNKNOWNS);
  const [choice, setChoice] = useState("");
  const groups = latest.groups.filter(({ available }) => available).map(({ key }) => key);
  const variables = {
    id: latest.id,
    size: SIZES.indexOf(size) + 1,
    among: among === GROUPS && groups.length > 0 ? groups : null,
  };
  const { data, error, refresh } = useRead({ query: CONTINGENCIES, variables });
  const found = data?.node && "contingencies" in data.node ? data.node.contingencies : null;
  const failures = useMemo(
    () =>
      found?.map(
        ({ keys, solution }, at): Failure => ({
          rank: at + 1,
          keys,
          optimum: measuredOptimum(model.problem, solution),
        }),
      ),
    [found, model],
  );
  const chosen = failures?.find(({ keys }) => keys.join("\n") === choice) ?? failures?.[0];
  const values = chosen?.keys.map((key) => ({ key, available: false })) ?? [];
  const after = useRead({ query: AFTER_FAILURE, variables: { id: latest.id, values }, pause: !chosen });
  const solution = after.data?.node && "evaluate" in after.data.node ? after.data.node.evaluate?.[0] : null;
  const { known, marks: recorded } = useMarks(model, latest);
  const { unknowns } = subject;
  const marks = useMemo((): Marks => {
    if (!chosen) return recorded;
    const lit = chosen.keys.flatMap((key) => rowsNamed({ model, unknowns }, key));
    const failed = known.values.slice();
    for (const { index } of lit) failed[index] = UNAVAILABLE;
    const then = marksUnder(model, { ...known, values: failed }, listingOf(solution));
    const kept = new Set(then.solution?.items);
    const aside = recorded.solution && {
      ...recorded.solution,
      name: "Given up",
      items: recorded.solution.items.filter((item) => !kept.has(item)),
    };
    return {
      ...then,
      lit: lit.map(({ kind, item }) => ({ kind, item })),
      aside: solution && aside?.items.length ? aside : undefined,
    };
  }, [model, unknowns, known, recorded, chosen, solution]);

  function about(key: string): string | null {
    const rows = rowsNamed(subject, key);
    return rows[0]?.key === key ? describeEdge(model, rows[0]) : counted(rows.length, "unknown");
  }

  function list(): ReactNode {
    if (error) return <Failed title="They could not be ranked" error={error} retry={refresh} />;
    if (!failures) return <Loading>Trying every failure…</Loading>;
    if (failures.length === 0)
      return (
        <Empty title="No such failure hurts">A set is listed only if each of its keys makes the outcome worse.</Empty>
      );
    const name = (failure: Failure): ReactNode => (
      <button
        type="button"
        className="link two-lines"
        aria-pressed={failure === chosen}
        onClick={() => setChoice(failure.keys.join("\n"))}
      >
        {failure.keys.map((key) => (
          <ItemName key={key} name={key} about={about(key)} />
        ))}
      </button>
    );
    const hasMeasures = !!model.problem.presentation.measures;
    const difference = ({ optimum }: Failure): string =>
      describeDifference(model.problem, now, optimum).replace("Worse. ", "");
    return (
      <VirtualTable
        label="Contingencies"
        rows={failures}
        rowHeight={36}
        isMarked={(failure) => failure === chosen}
        columns={[
          { name: "#", share: 0.2, isNumber: true, value: ({ rank }) => rank },
          { name: "Fails", share: 2, value: ({ keys }) => keys.join(" + "), cell: name },
          {
            name: problemWords(instance.problem).objective,
            isNumber: true,
            value: ({ optimum }) => optimum.objective ?? formatOutcome(optimum),
          },
          { name: "Change", share: hasMeasures ? 2 : 1, isNumber: !hasMeasures, value: difference },
        ]}
      />
    );
  }

  return (
    <div className="split">
      <Stage
        title={
          chosen
            ? `If ${listed([...new Set(chosen.keys.map((key) => namesOf(key, about(key))[0]))])} ${chosen.keys.length > 1 ? "fail" : "fails"}`
            : "Solution"
        }
        contents={model}
        marks={marks}
      />
      <div className="side">
        <Card
          title="Worst failures"
          className="grows"
          aside={
            <span className="note">
              from {formatOutcome(now)} in version {latest.version}
            </span>
          }
        >
          <div className="toolbar flush">
            <span className="row note">
              At once <Segments label="How many fail at once" options={SIZES} value={size} onChange={setSize} />
            </span>
            {groups.length > 0 && (
              <Segments label="What may fail" options={[UNKNOWNS, GROUPS]} value={among} onChange={setAmong} />
            )}
          </div>
          <FaultNote fault={after.error} retry={after.refresh} />
          {list()}
        </Card>
      </div>
    </div>
  );
}

/** An unknown, or a group's members. */
function rowsNamed({ model, unknowns }: Pick<Subject, "model" | "unknowns">, key: string): UnknownRow[] {
  const { keys, groups } = model.instance.unknowns;
  const unknown = indexOfKey(keys, key);
  if (unknown >= 0 || !groups) return unknown < 0 ? [] : [unknowns[unknown]];
  return Array.from(membersOf(groups, indexOfKey(groups.keys, key)), (member) => unknowns[member]);
}
