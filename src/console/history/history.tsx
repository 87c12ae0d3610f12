import { type ReactNode, useMemo, useState } from "react";
import { Link } from "wouter";
import type { ShownSnapshot } from "../frame/operations.js";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { useOpened } from "../frame/use-opened.js";
import { findItem } from "../model/contents.js";
import { listingOf, type Marks, marksUnder } from "../model/marks.js";
import { measuredOptimum } from "../model/outcome.js";
import { problemWords } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { Caution, Empty, FaultNote, Loading } from "../parts/states.js";
import { useLastKnown } from "../parts/use-last-known.js";
import { PairFields } from "../places/pair-fields.js";
import { usePair, withPair } from "../places/use-pair.js";
import { useRecordedRoute } from "../places/use-recorded-route.js";
import { hrefOf, useAddress } from "../shell/address.js";
import { Stage } from "../stage/stage.js";
import { Comparison } from "./comparison.js";
import { ObjectiveChart } from "./objective-chart.js";
import { RetractForm } from "./retract-form.js";
import { Scrubber } from "./scrubber.js";
import { SnapshotCard } from "./snapshot-card.js";
import { useSnapshot } from "./use-snapshot.js";
import { useVersions } from "./use-versions.js";
import { VersionLog } from "./version-log.js";

/** Each point of a route's chart is a search on the server. */
const MOST_ROUTES = 25;

export function HistoryView({ subject }: ViewProps): ReactNode {
  const { instance, instantiation, latest } = subject;
  if (latest) return <Timeline subject={subject} latest={latest} />;
  const live = <Link href={hrefOf("/live", { instance: instance.key, instantiation })}>Go to the live view</Link>;
  return (
    <Empty title="No history yet" action={live}>
      Each reveal in “{instantiation}” leaves a snapshot here.
    </Empty>
  );
}

function Timeline({ subject, latest }: ViewProps & { latest: ShownSnapshot }): ReactNode {
  const { instance, mayReveal } = subject;
  const [address, changeAddress] = useAddress();
  const versionIn = (name: string): number | null => {
    const given = Number(address.get(name));
    return Number.isInteger(given) && given >= 1 && given <= latest.version ? given : null;
  };
  const missing = ["version", "since"].find((name) => address.get(name) && versionIn(name) === null);
  const version = versionIn("version") ?? latest.version;
  const choose = (chosen: number | null): void => changeAddress({ version: chosen });
  const [listed, setListed] = useState(200);
  const log = useVersions(subject, listed);
  const { versions } = log;
  const lastSolved = versions?.findLast((logged) => logged.version < version && logged.solution)?.version;
  const since = address.get("since") ? versionIn("since") : (lastSolved ?? (version > 1 ? version - 1 : null));
  const read = useSnapshot(subject, version, since);
  const revision = useLastKnown(read.moment?.snapshot.revision);
  const opened = useOpened(revision);
  const ready = useMemo(
    () => read.moment && opened.value && { moment: read.moment, model: opened.value.model },
    [read.moment, opened.value],
  );
  // While the next is read the last one stays, under its own number.
  const last = useLastKnown(ready);
  const moment = read.error || opened.error ? undefined : last?.moment;
  const model = last?.model ?? subject.model;
  const snapshot = moment?.snapshot;
  const pair = usePair(model);
  const routes = useVersions(subject, pair?.ends ? MOST_ROUTES : 0, { ends: pair?.ends });
  const hasChart = !pair || !!pair.ends;
  const { route, ...routing } = useRecordedRoute(snapshot, pair);
  const { known, marks: recorded } = useMarks(model, snapshot);
  const other = moment?.other?.revision.id === snapshot?.revision.id ? moment?.other : null;
  const { marks: otherMarks } = useMarks(model, other);
  const removed = snapshot?.changes?.removed;
  const marks = useMemo((): Marks => {
    if (pair) return withPair(marksUnder(model, known, listingOf(route)), pair);
    if (!removed?.length) return recorded;
    const items = Int32Array.from(removed.flatMap((item) => findItem(model, item)?.item ?? []));
    return { ...recorded, aside: { name: "Dropped", kind: removed[0].kind, items } };
  }, [model, known, recorded, removed, pair, route]);
  const solution = pair && snapshot?.solution ? (route ?? undefined) : snapshot?.solution;
  const failed = [read, opened, log, routes, routing].find(({ error }) => error);

  return (
    <div className="split">
      <div className="main">
        <div className="beside">
          <Card
            title={hasChart ? `${problemWords(instance.problem).objective} over time` : "Snapshots"}
            className="timeline"
          >
            {hasChart && (
              <ObjectiveChart
                problem={model.problem}
                reveals={pair ? routes.versions : versions}
                version={version}
                onChoose={choose}
              />
            )}
            <Scrubber version={version} last={latest.version} isFollowing={!address.has("version")} onChoose={choose} />
          </Card>
          {moment && latest.version > 1 && !pair && (
            <Comparison
              moment={moment}
              model={model}
              marks={recorded}
              otherMarks={otherMarks}
              since={address.get("since") ?? ""}
              onSince={(typed) => changeAddress({ since: typed || null })}
            />
          )}
        </div>
        <Stage
          title={`Solution of version ${snapshot?.version ?? version}`}
          note={pair?.prompt}
          contents={model}
          marks={marks}
          picking={
            pair
              ? { of: "vertices", among: pair.among, onPick: ({ kind, item }) => kind === "VERTEX" && pair.pick(item) }
              : undefined
          }
        />
      </div>
      <div className="side" aria-busy={!ready && !failed}>
        <Caution>
          {missing &&
            `There is no version ${address.get(missing)}${missing === "since" ? " to compare with" : ""}. The newest is ${latest.version}.`}
        </Caution>
        <FaultNote fault={failed?.error} retry={failed?.retry} />
        {!moment && !failed && <Loading>Reading version {version}…</Loading>}
        {moment && (
          <SnapshotCard moment={moment} model={model} optimum={solution && measuredOptimum(model.problem, solution)}>
            {pair && <PairFields pair={pair} />}
            {mayReveal && moment.snapshot.events[0].type === "VALUES_REVEALED" && !moment.snapshot.retracted && (
              <RetractForm
                key={moment.snapshot.id}
                subject={subject}
                version={moment.snapshot.version}
                onDone={() => choose(null)}
              />
            )}
          </SnapshotCard>
        )}
        <VersionLog
          subject={subject}
          versions={
            versions?.map((logged) => routes.versions?.find((routed) => routed.version === logged.version) ?? logged) ??
            []
          }
          version={version}
          onChoose={choose}
          onEarlier={listed < 1000 ? () => setListed(1000) : undefined}
        />
      </div>
    </div>
  );
}
