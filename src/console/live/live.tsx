import { type ReactNode, useMemo } from "react";
import { Selection } from "../edits/selection.js";
import { useEdits } from "../edits/use-edits.js";
import { useSelection } from "../edits/use-selection.js";
import { MeasureFigures } from "../frame/measure-figures.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { highlightOf, listingOf, type Marks, marksUnder } from "../model/marks.js";
import { measuredOptimum, travelTimeOf } from "../model/outcome.js";
import { METHOD_WORDS, problemWords } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { counted, formatOutcome, formatTime } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { FaultNote } from "../parts/states.js";
import { PairFields } from "../places/pair-fields.js";
import { usePair, withPair } from "../places/use-pair.js";
import { useRecordedRoute } from "../places/use-recorded-route.js";
import { Stage } from "../stage/stage.js";
import { Outlook, useOutlook } from "./outlook.js";
import { RevealForm } from "./reveal-form.js";

export function Live({ subject }: ViewProps): ReactNode {
  const { model, latest, instance, mayReveal } = subject;
  const { known, marks: recorded } = useMarks(model, latest);
  const editing = useEdits("live", subject, known);
  const pair = usePair(model);
  const selecting = useSelection(model, pair);
  const { route, isLoading, error, retry } = useRecordedRoute(latest, pair);
  const outlook = useOutlook(latest, pair);
  const advice = outlook.snapshot?.recommendation;
  const solved = useMemo((): Marks => {
    if (pair) return withPair(marksUnder(model, known, listingOf(route)), pair);
    if (!advice) return recorded;
    const solution = highlightOf(model, listingOf(advice.solution), "Recommended");
    const rival = advice.settled ? undefined : highlightOf(model, listingOf(advice.rival), "Its rival");
    const shared = new Set(rival ? solution?.items : []);
    return {
      ...recorded,
      solution,
      aside: rival && { ...rival, items: rival.items.filter((item) => !shared.has(item)) },
    };
  }, [model, known, recorded, advice, pair, route]);
  const marks = useMemo(() => ({ ...solved, lit: selecting.items }), [solved, selecting.items]);

  const solution = pair && latest?.solution ? route : latest?.solution;
  const figure = latest && (solution || !latest.solution) ? formatOutcome(solution) : "–";

  function caption(): string {
    if (!latest) return `Nothing has been revealed in “${subject.instantiation}” yet.`;
    if (!latest.solution) return `Waiting for ${counted(latest.pending.length, "value")}`;
    if (!solution) return isLoading ? "Finding the route…" : error ? "" : "Choose two places.";
    return `Solved ${METHOD_WORDS[solution.method] ?? "exactly"} · ${formatTime(latest.recordedAt)}`;
  }

  return (
    <div className="split">
      <Stage
        title="Solution"
        note={selecting.note}
        contents={model}
        marks={marks}
        picking={selecting.picking}
        sought={selecting.sought}
      >
        <Selection
          model={model}
          known={known}
          items={selecting.items}
          editing={mayReveal ? editing : undefined}
          onClose={selecting.clear}
        />
      </Stage>
      <div className="side">
        <Card
          title={problemWords(instance.problem).objective}
          className="padded"
          aside={latest && <span className="badge">Version {latest.version}</span>}
        >
          <Headline figure={figure} beside={travelTimeOf(model, solution)} isStale={isLoading}>
            {caption()}
          </Headline>
          <FaultNote fault={error} retry={retry} />
          <MeasureFigures problem={model.problem} optimum={solution && measuredOptimum(model.problem, solution)} />
          {pair && <PairFields pair={pair} />}
          <Outlook {...outlook} problem={model.problem} onAsk={selecting.setSearch} />
        </Card>
        <RevealForm
          subject={subject}
          known={known}
          solution={solved.solution}
          editing={editing}
          selecting={selecting}
        />
      </div>
    </div>
  );
}
