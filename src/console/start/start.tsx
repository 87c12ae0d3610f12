import { Plus } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import { useSubscription } from "urql";
import { Link, useLocation } from "wouter";
import { graphql, type ResultOf } from "../api/graphql.js";
import { send } from "../api/send.js";
import { useRead } from "../api/use-read.js";
import { problemWords } from "../model/wording.js";
import { FileField } from "../parts/file-field.js";
import { matcherOf, SearchField } from "../parts/search-field.js";
import { Empty, Failed, FaultNote, Loading } from "../parts/states.js";
import { useAsync } from "../parts/use-async.js";
import { useWhenever } from "../parts/use-whenever.js";
import { FILE_HINT, useRegistration, withFile } from "../register/draft.js";
import { useMay } from "../shell/viewer.js";
import { Examples } from "./examples.js";
import { InstanceList, LISTED_INSTANCE } from "./instance-list.js";

const INSTANCES = graphql(
  `query Instances($last: Int!, $before: String) {
    cursor
    instances(last: $last, before: $before) {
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

const FIRST_PAGE = 50;

export function StartPage(): ReactNode {
  const { data, error, refresh } = useRead({
    query: INSTANCES,
    variables: { last: FIRST_PAGE },
    requestPolicy: "cache-and-network",
  });
  const [{ data: news }] = useSubscription({
    query: INSTANCE_EVENTS,
    variables: { after: data?.cursor },
    pause: !data,
  });
  useWhenever(news?.events.id, refresh);
  const [search, setSearch] = useState("");
  const [wantsAll, setWantsAll] = useState(false);
  const { hasPreviousPage = false, startCursor = null } = data?.instances?.pageInfo ?? {};
  const needsOlder = hasPreviousPage && (wantsAll || search !== "");
  const older = useAsync(
    useCallback(
      (signal: AbortSignal) => (needsOlder ? olderThan(startCursor, signal) : null),
      [needsOlder, startCursor],
    ),
  );
  const [, update] = useRegistration();
  const [, navigate] = useLocation();
  const mayRegister = useMay("admin");
  if (!data?.instances) {
    return error ? (
      <Failed title="The instances could not be listed" error={error} retry={refresh} />
    ) : (
      <Loading>Loading…</Loading>
    );
  }
  const { nodes } = data.instances;
  const matches = matcherOf(search);
  const found = [...(older.value ?? []), ...nodes].filter(({ key, problem }) =>
    matches(`${key}\n${problemWords(problem).title}`),
  );

  function take(file: File | null): void {
    update(() => withFile(null, file));
    navigate("/new");
  }

  return (
    <div className="page">
      <title>Foresolve</title>
      {nodes.length > 0 ? (
        <>
          <div className="row wraps page-heading">
            <h1>Instances</h1>
            <SearchField label="Search instances" value={search} onChange={setSearch} />
            {mayRegister && (
              <Link href="/new" className="button primary">
                <Plus size={14} /> New instance
              </Link>
            )}
          </div>
          <InstanceList instances={found.toReversed()} />
          <FaultNote fault={older.error} retry={older.retry} />
          {needsOlder && !older.value && !older.error && <Loading>Reading the older ones…</Loading>}
          {hasPreviousPage && !needsOlder && (
            <button type="button" onClick={() => setWantsAll(true)}>
              List the older ones too
            </button>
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

async function olderThan(before: string | null, signal: AbortSignal): Promise<ResultOf<typeof LISTED_INSTANCE>[]> {
  const { instances } = await send("query", INSTANCES, { last: 500, before }, { signal });
  const { hasPreviousPage, startCursor = null } = instances?.pageInfo ?? {};
  return [...(hasPreviousPage ? await olderThan(startCursor, signal) : []), ...(instances?.nodes ?? [])];
}
