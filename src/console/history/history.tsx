import { type ReactNode, useMemo, useState } from "react";
import { Link } from "wouter";
import { tableOf } from "../../core/model/items.js";
import { indexOfKey } from "../../core/model/keys.js";
import type { ShownSnapshot } from "../frame/operations.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { listingOf, type Marks, marksOf } from "../model/marks.js";
import { wordsOf } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { formatOutcome } from "../parts/format.js";
import { Empty, FaultNote, Loading } from "../parts/states.js";
import { PairFields } from "../places/pair-fields.js";
import { usePair, withPair } from "../places/use-pair.js";
import { useRecordedRoute } from "../places/use-recorded-route.js";
import { addressOf, useAddress } from "../shell/address.js";
import { Stage } from "../stage/stage.js";
import { ObjectiveChart } from "./objective-chart.js";
import { RevealLog } from "./reveal-log.js";
import { Scrubber } from "./scrubber.js";
import { SnapshotCard } from "./snapshot-card.js";
import { useReveals } from "./use-reveals.js";
import { useSnapshot } from "./use-snapshot.js";

/** Each point of a route's chart is a search on the server. */
const MOST_ROUTES = 25;

export function History({ subject }: ViewProps): ReactNode {
  const { instance, instantiation, latest } = subject;
  if (latest) return <Timeline subject={subject} latest={latest} />;
  const live = <Link href={addressOf("/live", { instance: instance.key, instantiation })}>Go to the live view</Link>;
  return (
    <Empty title="No history yet" action={live}>
      Each reveal in “{instantiation}” leaves a snapshot here.
    </Empty>
  );
}

function Timeline({ subject, latest }: ViewProps & { latest: ShownSnapshot }): ReactNode {
  const { model, instance } = subject;
  const [address, changeAddress] = useAddress();
  const versionIn = (name: string): number | null => {
    const given = Number(address.get(name));
    return Number.isInteger(given) && given >= 1 && given <= latest.version ? given : null;
  };
  const [version, since] = [versionIn("version") ?? latest.version, versionIn("since")];
  const choose = (chosen: number): void => changeAddress({ version: chosen === latest.version ? null : chosen });
  const [listed, setListed] = useState(200);
  const { reveals, error: logError } = useReveals(subject, listed);
  const { snapshot, error } = useSnapshot(subject, version, since);
  const pair = usePair(model);
  const ends = pair && pair.from >= 0 && pair.to >= 0 ? pair.keys : undefined;
  const { reveals: routes, error: routesError } = useReveals(subject, ends ? MOST_ROUTES : 0, ends);
  const hasChart = !pair || !!ends;
  const route = useRecordedRoute(snapshot, pair);
  const { values, marks: recorded } = useMarks(model, snapshot ?? (version === latest.version ? latest : null));
  const removed = snapshot?.changes?.removed;
  const marks = useMemo((): Marks => {
    if (pair) return withPair(marksOf(model, values, listingOf(route)), pair);
    if (!removed?.length) return recorded;
    const { kind, keys } = tableOf(model.tables, removed[0].kind);
    return {
      ...recorded,
      aside: { name: "Dropped", kind, items: Int32Array.from(removed, ({ key }) => indexOfKey(keys, key)) },
    };
  }, [model, values, recorded, removed, pair, route]);

  return (
    <div className="split">
      <div className="main">
        <Card title={hasChart ? `${wordsOf(instance.problem).objective} over time` : "Snapshots"} className="timeline">
          {hasChart && <ObjectiveChart reveals={ends ? routes : reveals} version={version} onChoose={choose} />}
          <Scrubber version={version} last={latest.version} onChoose={choose} />
        </Card>
        <Stage
          title={`Solution of version ${snapshot?.version ?? version}`}
          note={pair?.prompt}
          contents={model}
          marks={marks}
          picking={pair?.picking}
        />
      </div>
      <div className="side">
        <FaultNote fault={error ?? logError ?? (ends && routesError)} />
        {!snapshot && !error && <Loading>Reading version {version}…</Loading>}
        {snapshot && (
          <SnapshotCard
            snapshot={snapshot}
            figure={formatOutcome(route ?? snapshot.solution)}
            since={since}
            last={latest.version}
            onSince={(chosen) => changeAddress({ since: chosen })}
          >
            {pair && <PairFields pair={pair} />}
          </SnapshotCard>
        )}
        <RevealLog
          subject={subject}
          reveals={reveals ?? []}
          version={version}
          onChoose={choose}
          onEarlier={listed < 1000 ? () => setListed(1000) : undefined}
        />
      </div>
    </div>
  );
}
