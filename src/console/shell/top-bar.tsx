import { Moon, Sun, WifiOff } from "lucide-react";
import { type ReactNode, useContext } from "react";
import { Link } from "wouter";
import { useCell } from "../api/cell.js";
import { setToken, token } from "../api/credentials.js";
import { isConnected } from "../api/follow.js";
import logo from "./logo.svg";
import { switchTheme, useTheme } from "./theme.js";
import { forgetKept } from "./use-kept.js";
import { ViewerContext } from "./viewer.js";

export function TopBar(): ReactNode {
  const viewer = useContext(ViewerContext);
  const isDark = useTheme() === "dark";
  const isLost = !useCell(isConnected) && viewer !== null;
  return (
    <header className="top-bar">
      <Link href="/" className="brand">
        <img src={logo} alt="" width={22} height={22} />
        Foresolve
      </Link>
      <p role="status" className={isLost ? "lost" : undefined}>
        {isLost && (
          <>
            <WifiOff size={14} /> Connection lost. Trying again…
          </>
        )}
      </p>
      {viewer && token.get() !== null && (
        <>
          <span className="note who" title={`Scopes: ${viewer.scopes.join(", ")}`}>
            {viewer.actor.key} · {viewer.workspace}
          </span>
          <button type="button" className="quiet" onClick={signOut}>
            Sign out
          </button>
        </>
      )}
      <a href="/graphql" className="button quiet">
        API
      </a>
      <button type="button" className="quiet" aria-label={isDark ? "Light theme" : "Dark theme"} onClick={switchTheme}>
        {isDark ? <Sun size={16} /> : <Moon size={16} />}
      </button>
    </header>
  );
}

function signOut(): void {
  forgetKept();
  setToken(null);
}
