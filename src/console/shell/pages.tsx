import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { Frame } from "../frame/frame.js";
import { Register } from "../register/register.js";
import { StartPage } from "../start/start.js";
import { useAddress } from "./address.js";

/** src/server/http/console-files.ts lists the same paths. */
export function Pages(): ReactNode {
  const [path] = useLocation();
  const instance = useAddress()[0].get("instance");
  if (path === "/new") return <Register />;
  return path === "/" || instance === null ? <StartPage /> : <Frame key={instance} instanceKey={instance} />;
}
