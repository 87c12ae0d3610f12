import { type ReactNode, useMemo, useState } from "react";
import { keyAt } from "../../core/model/keys.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { highlightOf, listingOf, type Marks, marksOf } from "../model/marks.js";
import { wordsOf } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { counted, formatOutcome, formatTime } from "../parts/format.js";
import { Headline } from "../parts/headline.js";
import { PairFields } from "../places/pair-fields.js";
import { usePair, withPair } from "../places/use-pair.js";
import { useRecordedRoute } from "../places/use-recorded-route.js";
import { Stage } from "../stage/stage.js";
import { unknownPicking } from "../stage/unknown-picking.js";
import { Outlook, useOutlook } from "./outlook.js";
import { RevealForm } from "./reveal-form.js";

export function Live({ subject }: ViewProps): ReactNode {
  const { model, latest, instance, mayReveal } = subject;
  const [search, setSearch] = useState("");
  const { values, marks: recorded } = useMarks(model, latest);
  const pair = usePair(model);
  const route = useRecordedRoute(latest, pair);
  const outlook = useOutlook(latest);
  const advice = outlook.snapshot?.recommendation;
  const marks = useMemo((): Marks => {
    if (pair) return withPair(marksOf(model, values, listingOf(route)), pair);
    if (!advice) return recorded;
    const solution = highlightOf(model, listingOf(advice.solution), "Recommended");
    const rival = advice.settled ? undefined : highlightOf(model, listingOf(advice.rival), "Its rival");
    const shared = new Set(rival ? solution?.items : []);
    return {
      ...recorded,
      solution,
      aside: rival && { ...rival, items: rival.items.filter((item) => !shared.has(item)) },
    };
  }, [model, values, recorded, advice, pair, route]);

  const solution = pair && latest?.solution ? route : latest?.solution;
  const figure = latest ? (solution || !latest.solution ? formatOutcome(solution) : "–") : "–";
  const picking =
    pair?.picking ?? unknownPicking(model, (unknown) => setSearch(keyAt(model.instance.unknowns.keys, unknown)));
  return (
    <div className="split">
      <Stage title="Solution" note={pair?.prompt} contents={model} marks={marks} picking={picking} />
      <div className="side">
        <Card
          title={wordsOf(instance.problem).objective}
          className="padded"
          aside={latest && <span className="badge">Version {latest.version}</span>}
        >
          <Headline figure={figure}>
            {!latest && `Nothing has been revealed in “${subject.instantiation}” yet.`}
            {latest?.solution &&
              `Solved ${latest.solution.method === "KERNEL" ? "on the kernel" : "in full"} · ${formatTime(latest.recordedAt)}`}
            {latest && !latest.solution && `Waiting for ${counted(latest.pending.length, "value")}`}
          </Headline>
          {pair && <PairFields pair={pair} />}
          {!pair && <Outlook {...outlook} onAsk={setSearch} />}
        </Card>
        <RevealForm subject={subject} values={values} search={search} onSearch={setSearch} isReadOnly={!mayReveal} />
      </div>
    </div>
  );
}
