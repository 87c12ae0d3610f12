import { type ReactNode, useCallback, useEffect } from "react";
import { Link, useLocation } from "wouter";
import { download } from "../api/download.js";
import { openInstance } from "../model/contents.js";
import { unknownRowsOf } from "../model/unknown-rows.js";
import { wordsOf } from "../model/wording.js";
import { formatBytes } from "../parts/format.js";
import { Empty, Failed, Loading } from "../parts/states.js";
import { useAsync } from "../parts/use-async.js";
import { useWhenever } from "../parts/use-whenever.js";
import { addressOf, useAddress } from "../shell/address.js";
import { Boundary } from "../shell/boundary.js";
import { useMay } from "../shell/viewer.js";
import { InstantiationPicker } from "./instantiation-picker.js";
import { KernelBadge } from "./kernel-badge.js";
import type { InstanceFacts } from "./operations.js";
import { useInstance } from "./use-instance.js";
import { useLatest } from "./use-latest.js";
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
  const url = instance.download?.url ?? "";
  const opened = useAsync(
    useCallback(
      async (signal: AbortSignal) => {
        const file = await download(url, signal);
        const model = openInstance(file);
        return { file, model, unknowns: unknownRowsOf(model) };
      },
      [url],
    ),
  );
  useEffect(fetchViews, []);
  const { snapshot: latest, error, refresh } = useLatest(instance.key, instantiation);
  const mayReveal = useMay("reveal") && !instance.archived;
  const { name, View } = VIEWS.find((view) => view.path === path) ?? VIEWS[0];

  function content(): ReactNode {
    if (opened.error)
      return <Failed title="The instance could not be loaded" error={opened.error} retry={opened.retry} />;
    if (error && !latest) return <Failed title="The instantiation could not be read" error={error} retry={refresh} />;
    if (!opened.value || latest === undefined)
      return <Loading>Loading {formatBytes(instance.download?.bytes ?? 0)}…</Loading>;
    return <View subject={{ instance, ...opened.value, instantiation, latest, mayReveal }} />;
  }

  return (
    <div className="frame">
      <title>{`${instance.key} · ${name} · Foresolve`}</title>
      <div className="heading">
        <h1>{instance.key}</h1>
        <span className="note">{wordsOf(instance.problem).title}</span>
        <KernelBadge status={instance.kernel.status} />
        {instance.archived && <span className="badge">Archived</span>}
      </div>
      <div className="tabs">
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <Link
              key={view.path}
              href={addressOf(view.path, { ...Object.fromEntries(address), version: null, since: null })}
              aria-current={view.name === name ? "page" : undefined}
            >
              {view.name}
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
      <Boundary key={`${name} ${instantiation}`}>{content()}</Boundary>
    </div>
  );
}
