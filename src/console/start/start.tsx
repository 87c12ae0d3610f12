import { type ReactNode, useState } from "react";
import { useSubscription } from "urql";
import { useLocation } from "wouter";
import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { FileField } from "../parts/file-field.js";
import { Empty, Failed, Loading } from "../parts/states.js";
import { useWhenever } from "../parts/use-whenever.js";
import { droppedFile, FILE_HINT } from "../register/draft.js";
import { useMay } from "../shell/viewer.js";
import { Examples } from "./examples.js";
import { InstanceList, LISTED_INSTANCE } from "./instance-list.js";

const INSTANCES = graphql(
  `query Instances($before: String) {
    cursor
    instances(last: 50, before: $before) {
      nodes { ...ListedInstance }
      pageInfo { hasPreviousPage startCursor }
    }
  }`,
  [LISTED_INSTANCE],
);

const INSTANCE_EVENTS = graphql(`
  subscription InstanceEvents($after: String) {
    events(types: [INSTANCE_REGISTERED, INSTANCE_ARCHIVED, KERNEL_BUILT, KERNEL_FAILED], after: $after) { id cursor }
  }
`);

export function StartPage(): ReactNode {
  const [before, setBefore] = useState<string | null>(null);
  const { data, error, refresh } = useRead({
    query: INSTANCES,
    variables: { before },
    requestPolicy: "cache-and-network",
  });
  const [{ data: news }] = useSubscription({
    query: INSTANCE_EVENTS,
    variables: { after: data?.cursor },
    pause: !data,
  });
  useWhenever(news?.events.id, refresh);
  const [, navigate] = useLocation();
  const mayRegister = useMay("admin");
  if (!data?.instances) {
    return error ? (
      <Failed title="The instances could not be listed" error={error} retry={refresh} />
    ) : (
      <Loading>Loading…</Loading>
    );
  }
  const { nodes, pageInfo } = data.instances;

  function take(file: File | null): void {
    droppedFile.set(file);
    navigate("/new");
  }

  return (
    <div className="page">
      <title>Foresolve</title>
      {nodes.length > 0 ? (
        <>
          <h1>Instances</h1>
          <InstanceList instances={nodes.toReversed()} />
          {(before !== null || pageInfo.hasPreviousPage) && (
            <div className="row">
              <button type="button" disabled={before === null} onClick={() => setBefore(null)}>
                Newest
              </button>
              <button
                type="button"
                disabled={!pageInfo.hasPreviousPage}
                onClick={() => setBefore(pageInfo.startCursor)}
              >
                Older
              </button>
            </div>
          )}
        </>
      ) : (
        <div className="welcome">
          <h1>Solve ahead of the data</h1>
          <p>
            Register a large instance once and name its few unknowns. Foresolve reduces it to a small kernel, and solves
            each reveal exactly on that.
          </p>
          {!mayRegister && <Empty title="No instances yet">Registering one needs a token with the scope admin.</Empty>}
        </div>
      )}
      {mayRegister && (
        <>
          <h2>Start from an example</h2>
          <Examples />
          <h2>Or bring your own</h2>
          <FileField label="Drop a file, or choose one" hint={FILE_HINT} file={null} isLarge onChange={take} />
        </>
      )}
    </div>
  );
}
