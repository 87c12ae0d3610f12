import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { ConsoleApp } from "./shell/console-app.js";
import { keepFocus } from "./shell/keep-focus.js";

const root = document.getElementById("root") as HTMLElement;
keepFocus(root);
createRoot(root).render(
  <StrictMode>
    <ConsoleApp />
  </StrictMode>,
);
