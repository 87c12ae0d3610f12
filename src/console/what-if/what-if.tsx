import { type ReactNode, useMemo, useState } from "react";
import { keyAt } from "../../core/model/keys.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { marksOf } from "../model/marks.js";
import { wordsOf } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { formatChange, formatDuration, formatOutcome } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { Failed, FaultNote, Loading } from "../parts/states.js";
import { PairFields } from "../places/pair-fields.js";
import { usePair, withPair } from "../places/use-pair.js";
import { Stage } from "../stage/stage.js";
import { unknownPicking } from "../stage/unknown-picking.js";
import { type LocalSolver, useLocalSolver } from "./local-solver.js";
import { RecordForm } from "./record-form.js";
import { Sensitivity } from "./sensitivity.js";
import { Simulation } from "./simulation.js";
import { usualValue } from "./slider-range.js";
import { Sliders } from "./sliders.js";
import { type Tried, useTrial } from "./use-trial.js";

export function WhatIf({ subject }: ViewProps): ReactNode {
  const { value: solver, error } = useLocalSolver(subject);
  if (error) return <Failed title="The kernel could not be loaded" error={error} />;
  if (solver === undefined) return <Loading>Downloading the kernel…</Loading>;
  return <Workbench key={solver ? "here" : "on the server"} subject={subject} solver={solver} />;
}

function Workbench({ subject, solver }: ViewProps & { solver: LocalSolver | null }): ReactNode {
  const { model, latest, unknowns, instance } = subject;
  const [changes, setChanges] = useState<ReadonlyMap<number, number>>(new Map());
  const [search, setSearch] = useState("");
  const { values: recorded, marks: recordedMarks } = useMarks(model, latest);
  const base = useMemo(
    () => recorded.map((value, at) => (Number.isNaN(value) ? usualValue(unknowns[at]) : value)),
    [recorded, unknowns],
  );
  const values = useMemo(() => base.map((value, at) => changes.get(at) ?? value), [base, changes]);
  const pair = usePair(model);
  const { value: trial, error } = useTrial(subject, solver, values, pair);
  const { value: start } = useTrial(subject, solver, base, pair);
  const marks = useMemo(
    () => withPair({ ...marksOf(model, values, trial?.listing), isTrial: true }, pair),
    [model, values, trial, pair],
  );
  const picking =
    pair?.picking ?? unknownPicking(model, (unknown) => setSearch(keyAt(model.instance.unknowns.keys, unknown)));
  const from = latest?.solution ? `version ${latest.version}` : "the defaults";
  const badge = <span className={changes.size > 0 ? "badge warning" : "badge"}>Not recorded</span>;

  return (
    <div className="split">
      <div className="main">
        <Stage
          title="What if"
          note={pair?.prompt ?? "nothing here is recorded"}
          contents={model}
          marks={marks}
          picking={picking}
        />
        {!pair && (
          <div className="charts">
            <Sensitivity subject={subject} onPick={setSearch} />
            <Simulation subject={subject} />
          </div>
        )}
      </div>
      <div className="side">
        <Card
          title={wordsOf(instance.problem).objective}
          className={changes.size > 0 ? "padded unrecorded" : "padded"}
          aside={badge}
        >
          <Headline
            figure={trial ? formatOutcome(trial.optimum) : "–"}
            beside={changes.size > 0 && comparison(trial, start, from)}
          >
            {trial
              ? whereSolved(trial)
              : pair && (solver ? "Choose two places." : "Routes can be tried once the kernel is ready.")}
          </Headline>
          <FaultNote fault={error} />
          {pair && <PairFields pair={pair} />}
        </Card>
        <Sliders
          {...{ unknowns, solver, base, values, changes, search }}
          marks={recordedMarks}
          onSearch={setSearch}
          onChange={setChanges}
        >
          <RecordForm
            subject={subject}
            recorded={recorded}
            values={values}
            changeCount={changes.size}
            onDone={() => setChanges(new Map())}
          />
        </Sliders>
      </div>
    </div>
  );
}

function comparison(trial: Tried | undefined, start: Tried | undefined, from: string): string | null {
  if (!trial || !start) return null;
  const [now, before] = [trial.optimum.objective, start.optimum.objective];
  if (now === null || before === null) return `was ${formatOutcome(start.optimum).toLowerCase()}`;
  return now === before ? `as in ${from}` : `${formatChange(now - before)} from ${from}`;
}

/** Browsers round their clocks to a tenth of a millisecond. */
function whereSolved({ milliseconds }: Tried): string {
  if (milliseconds === undefined) return "Solved by the server, as there is no kernel to download";
  return `Solved on the kernel in this browser, in ${milliseconds < 0.15 ? "under 0.2 ms" : formatDuration(milliseconds)}`;
}
