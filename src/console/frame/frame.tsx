import { type ReactNode, useEffect } from "react";
import { Link, useLocation } from "wouter";
import { unknownRowsOf } from "../model/unknown-rows.js";
import { problemWords } from "../model/wording.js";
import { formatBytes } from "../parts/format.js";
import { Empty, Failed, Loading } from "../parts/states.js";
import { useLastKnown } from "../parts/use-last-known.js";
import { useWhenever } from "../parts/use-whenever.js";
import { PlanBadge } from "../plan/plan-verdict.js";
import { hrefOf, useAddress } from "../shell/address.js";
import { Boundary } from "../shell/boundary.js";
import { useMay } from "../shell/viewer.js";
import { BehindNotice } from "./behind-notice.js";
import { InstantiationPicker } from "./instantiation-picker.js";
import { KernelBadge } from "./kernel-badge.js";
import type { InstanceFacts } from "./operations.js";
import { useInstance } from "./use-instance.js";
import { useLatest } from "./use-latest.js";
import { useOpened } from "./use-opened.js";
import { fetchViews, VIEWS } from "./views.js";

/** What an instance's views share: its heading, its geometry and the chosen instantiation's latest snapshot. */
export function Frame({ instanceKey }: { instanceKey: string }): ReactNode {
  const { data, error, refresh, isFetching } = useInstance(instanceKey);
  if (data?.instance) return <InstanceFrame instance={data.instance} />;
  if (error) return <Failed title="The instance could not be read" error={error} retry={refresh} />;
  if (isFetching) return <Loading>Opening {instanceKey}…</Loading>;
  return (
    <Empty title="No such instance" action={<Link href="/">See all instances</Link>}>
      Nothing is registered as “{instanceKey}”.
    </Empty>
  );
}

function InstanceFrame({ instance }: { instance: InstanceFacts }): ReactNode {
  const [path] = useLocation();
  const [address, changeAddress] = useAddress();
  const known = instance.instantiations?.nodes.map(({ key }) => key) ?? [];
  const instantiation = address.get("instantiation") ?? known.at(-1) ?? "today";
  const isLoose = !address.has("instantiation") && known.length > 0;
  // Once named in the URL, it stays on screen when someone starts a newer one.
  useWhenever(isLoose ? instantiation : undefined, () => changeAddress({ instantiation }));
  useEffect(fetchViews, []);
  const { snapshot: latest, error, refresh } = useLatest(instance.key, instantiation);
  const mayReveal = useMay("reveal") && !instance.archived;
  const mayRevise = useMay("admin") && !instance.archived;
  const view = VIEWS.find((candidate) => candidate.path === path) ?? VIEWS[0];
  const { name, View, isOfInstance } = view;
  const newest = instance.revision;
  const isBehind = !!latest && !!newest && latest.revision.number < newest.number;
  const revision = latest === undefined ? null : latest && !(isOfInstance && isBehind) ? latest.revision : newest;
  const opened = useOpened(revision);
  const model = useLastKnown(opened.value?.model);
  const offered = VIEWS.filter(({ isOffered }) => !isOffered || (model && isOffered(model, mayRevise)));

  function content(): ReactNode {
    if (opened.error)
      return <Failed title="The instance could not be loaded" error={opened.error} retry={opened.retry} />;
    if (error && !latest) return <Failed title="The instantiation could not be read" error={error} retry={refresh} />;
    if (!opened.value || !revision || latest === undefined)
      return <Loading>Loading {formatBytes(newest?.download?.bytes ?? 0)}…</Loading>;
    if (!offered.includes(view))
      return <Empty title={`“${name}” is not offered here`}>It needs another problem, or another token.</Empty>;
    const unknowns = unknownRowsOf(opened.value.model);
    const shown = { latest: isOfInstance && isBehind ? null : latest, mayReveal: mayReveal && !isBehind };
    return <View subject={{ instance, revision, ...opened.value, unknowns, instantiation, ...shown }} />;
  }

  return (
    <div className="frame">
      <title>{`${instance.key} · ${name} · Foresolve`}</title>
      <div className="heading">
        <h1>{instance.key}</h1>
        <span className="note">{problemWords(instance.problem).title}</span>
        <KernelBadge status={instance.kernel.status} />
        {newest && newest.number > 1 && <span className="badge">Revision {newest.number}</span>}
        <PlanBadge latest={latest} />
        {instance.archived && <span className="badge">Archived</span>}
      </div>
      <div className="tabs">
        <nav aria-label="Views">
          {offered.map((tab) => (
            <Link
              key={tab.path}
              href={hrefOf(tab.path, { ...Object.fromEntries(address), version: null, since: null })}
              aria-current={tab === view ? "page" : undefined}
            >
              {tab.name}
            </Link>
          ))}
        </nav>
        <InstantiationPicker
          known={known}
          value={instantiation}
          mayAdd={mayReveal}
          onChange={(key) => changeAddress({ instantiation: key, version: null, since: null })}
        />
      </div>
      {isBehind && (
        <BehindNotice instance={instance} instantiation={instantiation} latest={latest} mayReveal={mayReveal} />
      )}
      <Boundary key={`${name} ${instantiation}`}>{content()}</Boundary>
    </div>
  );
}
