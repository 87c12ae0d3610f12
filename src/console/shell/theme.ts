import { Cell, useCell } from "../api/cell.js";

type Theme = "light" | "dark";

const STORED = "foresolve-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const theme = new Cell<Theme>("light");

function apply(): void {
  const isDark = (localStorage.getItem(STORED) ?? (systemIsDark.matches ? "dark" : "light")) === "dark";
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  theme.set(isDark ? "dark" : "light");
}

systemIsDark.addEventListener("change", apply);
apply();

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const wantsDark = theme.get() === "light";
  if (wantsDark === systemIsDark.matches) localStorage.removeItem(STORED);
  else localStorage.setItem(STORED, wantsDark ? "dark" : "light");
  apply();
}

export function useTheme(): Theme {
  return useCell(theme);
}
