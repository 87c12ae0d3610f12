import { type ReactNode, useMemo } from "react";
import { Provider } from "urql";
import { useCell } from "../api/cell.js";
import { createClient } from "../api/client.js";
import { refusal, token } from "../api/credentials.js";
import { useRead } from "../api/use-read.js";
import { Failed, Loading } from "../parts/states.js";
import { Boundary } from "./boundary.js";
import { Pages } from "./pages.js";
import { TokenForm } from "./token-form.js";
import { TopBar } from "./top-bar.js";
import { VIEWER, ViewerContext } from "./viewer.js";

export function ConsoleApp(): ReactNode {
  return <Session key={useCell(token)} />;
}

function Session(): ReactNode {
  return (
    <Provider value={useMemo(createClient, [])}>
      <Shell />
    </Provider>
  );
}

function Shell(): ReactNode {
  const { data, error, refresh } = useRead({ query: VIEWER });
  const refused = useCell(refusal);
  const viewer = refused === null ? (data?.viewer ?? null) : null;

  function content(): ReactNode {
    if (refused !== null) return <TokenForm fault={token.get() === null ? null : refused} />;
    if (error) return <Failed title="The console could not start" error={error} retry={refresh} />;
    if (!viewer) return <Loading>Connecting…</Loading>;
    if (!viewer.scopes.includes("read"))
      return <TokenForm fault="This token lacks the scope read, which the console needs." />;
    return <Pages />;
  }

  return (
    <ViewerContext value={viewer}>
      <a className="skip" href="#content">
        Skip to the content
      </a>
      <TopBar />
      <main id="content" tabIndex={-1}>
        <Boundary>{content()}</Boundary>
      </main>
    </ViewerContext>
  );
}
