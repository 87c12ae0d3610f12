/** A position (x, y) is drawn at (left + x * scaleX, top + y * scaleY), in CSS pixels. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly top: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Zoom {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

/** Painted beyond each side of the frame, so that a pan shows no bare strip. */
export const OVERSCAN = 100;
/** The sides leave room for the buttons. */
const [SIDE_MARGIN, MARGIN] = [46, 26];

/** Passes over NaN. */
export function boundsOf(position: ArrayLike<number>): Bounds {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < position.length; at += 2) {
    if (position[at] < left) left = position[at];
    if (position[at] > right) right = position[at];
    if (position[at + 1] < top) top = position[at + 1];
    if (position[at + 1] > bottom) bottom = position[at + 1];
  }
  return left > right
    ? { left: 0, top: 0, width: 0, height: 0 }
    : { left, top, width: right - left, height: bottom - top };
}

/** At a zoom of 1 all of `bounds` is in sight. */
export function fitted(bounds: Bounds, width: number, height: number, { x, y, k }: Zoom): Viewport {
  const fit = Math.min(
    (width - 2 * Math.min(SIDE_MARGIN, width / 14)) / bounds.width,
    (height - 2 * MARGIN) / bounds.height,
  );
  const scale = Number.isFinite(fit) && fit > 0 ? fit : 1;
  const left = width / 2 - (bounds.left + bounds.width / 2) * scale;
  const top = height / 2 - (bounds.top + bounds.height / 2) * scale;
  return { width, height, left: x + k * left, top: y + k * top, scaleX: k * scale, scaleY: k * scale };
}

/** Two columns stay where they are, with room for their labels, and only their rows spread. */
export function inColumns(width: number, height: number, { y, k }: Zoom): Viewport {
  const side = Math.max(90, width * 0.24);
  return { width, height, left: side, top: y + k * 10, scaleX: width - 2 * side, scaleY: k * (height - 20) };
}
