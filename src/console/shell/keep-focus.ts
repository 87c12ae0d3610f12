/**
 * A control that has done its work often goes away, and a browser then drops the focus to the top of the page. This
 * hands it to the nearest part around the control that is still there.
 */
export function keepFocus(root: HTMLElement): void {
  let around: HTMLElement[] = [];
  const note = (event: FocusEvent): void => {
    around = event.composedPath().filter((target) => target instanceof HTMLElement);
  };
  const removals = new MutationObserver(() => {
    if (around[0]?.isConnected !== false || document.activeElement !== document.body) return;
    const part = around.find((element) => element.isConnected && element.matches("section, main"));
    if (part && !part.hasAttribute("tabindex")) part.tabIndex = -1;
    part?.focus({ preventScroll: true });
  });
  root.addEventListener("focusin", note);
  removals.observe(root, { childList: true, subtree: true });
}
