import { type ReactNode, useMemo } from "react";
import { editedScenario } from "../edits/edits.js";
import { Selection } from "../edits/selection.js";
import { useEdits } from "../edits/use-edits.js";
import { useSelection } from "../edits/use-selection.js";
import { describeDifference, MeasureFigures } from "../frame/measure-figures.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { marksUnder } from "../model/marks.js";
import { travelTimeOf } from "../model/outcome.js";
import { METHOD_WORDS, problemWords } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { counted, formatDuration, formatOutcome } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { Failed, FaultNote, Loading } from "../parts/states.js";
import { PairFields } from "../places/pair-fields.js";
import { usePair, withPair } from "../places/use-pair.js";
import { Stage } from "../stage/stage.js";
import { type LocalSolver, useLocalSolver } from "./local-solver.js";
import { RecordForm } from "./record-form.js";
import { Sensitivity } from "./sensitivity.js";
import { SimulationCard } from "./simulation.js";
import { usualValue } from "./slider-range.js";
import { Sliders } from "./sliders.js";
import { type Tried, useTrial } from "./use-trial.js";

export function WhatIf({ subject }: ViewProps): ReactNode {
  const { value: solver, error, retry } = useLocalSolver(subject);
  if (error) return <Failed title="The kernel could not be loaded" error={error} retry={retry} />;
  if (solver === undefined) return <Loading>Downloading the kernel…</Loading>;
  return <Trials subject={subject} solver={solver} />;
}

function Trials({ subject, solver }: ViewProps & { solver: LocalSolver | null }): ReactNode {
  const { model, latest, unknowns, instance } = subject;
  const { known, marks: recordedMarks } = useMarks(model, latest);
  const editing = useEdits("what-if", subject, known);
  const { reviews } = editing;
  const base = useMemo(
    () => ({
      ...known,
      values: known.values.map((value, at) => (Number.isNaN(value) ? usualValue(unknowns[at]) : value)),
    }),
    [known, unknowns],
  );
  const scenario = useMemo(() => editedScenario(base, reviews), [base, reviews]);
  const pair = usePair(model);
  const selecting = useSelection(model, pair);
  const { value: trial, error, isCurrent, retry } = useTrial(subject, solver, scenario, pair);
  const { value: start, isCurrent: hasStart } = useTrial(subject, solver, base, pair);
  const isEdited = reviews.length > 0;
  // Among solutions that tie, the browser may find another than the recorded one.
  const isAsRecorded = !isEdited && !pair && !!latest?.solution;
  const tried = useMemo(
    () =>
      withPair(
        { ...(isAsRecorded ? recordedMarks : marksUnder(model, scenario, trial?.listing)), isTrial: true },
        pair,
      ),
    [model, scenario, trial, pair, isAsRecorded, recordedMarks],
  );
  const marks = useMemo(() => ({ ...tried, lit: selecting.items }), [tried, selecting.items]);
  const before = isEdited && hasStart ? start?.optimum : undefined;
  const assumed =
    known.values.filter(Number.isNaN).length - reviews.filter(({ before }) => Number.isNaN(before)).length;
  const from = latest?.solution ? `version ${latest.version}` : "the assumed values";
  const badge = <span className={isEdited ? "badge warning" : "badge"}>Not recorded</span>;

  return (
    <div className="split">
      <div className="main">
        <Stage
          title="What if"
          note={selecting.note ?? "nothing here is recorded"}
          contents={model}
          marks={marks}
          picking={selecting.picking}
          sought={selecting.sought}
        >
          <Selection
            model={model}
            known={scenario}
            items={selecting.items}
            editing={editing}
            onClose={selecting.clear}
          />
        </Stage>
        {!pair && (
          <div className="charts">
            <Sensitivity subject={subject} onPick={selecting.setSearch} />
            <SimulationCard subject={subject} />
          </div>
        )}
      </div>
      <div className="side">
        <Card
          title={problemWords(instance.problem).objective}
          className={isEdited ? "padded unrecorded" : "padded"}
          aside={badge}
        >
          <Headline
            figure={trial ? formatOutcome(trial.optimum) : "–"}
            beside={
              trial && before
                ? describeDifference(model.problem, before, trial.optimum, ` from ${from}`)
                : travelTimeOf(model, trial?.optimum)
            }
            isStale={!isCurrent}
          >
            {trial ? whereSolved(trial) : pair && !pair.ends && "Choose two places."}
            {assumed > 0 &&
              `${trial ? ". " : " "}It assumes ${counted(assumed, "pending value")}, which will not be recorded.`}
          </Headline>
          <FaultNote fault={error} retry={retry} />
          <MeasureFigures problem={model.problem} optimum={trial?.optimum} before={before} />
          {pair && <PairFields pair={pair} />}
        </Card>
        <Sliders
          {...{ model, solver, known, base, scenario, editing, selecting }}
          solution={recordedMarks.solution ?? (pair ? tried.solution : undefined)}
        >
          <RecordForm subject={subject} editing={editing} />
        </Sliders>
      </div>
    </div>
  );
}

/** Browsers round their clocks to a tenth of a millisecond. */
function whereSolved({ milliseconds, method }: Tried): string {
  if (milliseconds === undefined) return "Solved by the server, as there is no kernel to download";
  const time = milliseconds < 0.15 ? "under 0.2 ms" : formatDuration(milliseconds);
  return `Solved ${METHOD_WORDS[method] ?? "exactly"} in this browser, in ${time}`;
}
