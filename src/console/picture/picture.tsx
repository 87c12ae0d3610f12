import { Maximize, Minus, Plus } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { ItemAddress } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { useTheme } from "../shell/theme.js";
import { Camera } from "./camera.js";
import type { Drawing } from "./drawing.js";
import { type Nearby, nearest } from "./nearby.js";

interface PictureProps {
  readonly drawing: Drawing;
  readonly marks: Marks;
  readonly label: string;
  readonly among?: readonly number[];
  /** It moves to these whenever they are others. */
  readonly sought?: readonly ItemAddress[];
  /** Laid over it. */
  readonly children?: ReactNode;
  describe(nearby: Nearby): string | null;
  onPick?(nearby: Nearby): void;
}

const STEP = 80;
const REST_MILLISECONDS = 60;
const KEYS: Record<string, (camera: Camera) => void> = {
  ArrowLeft: (camera) => camera.panBy(STEP, 0),
  ArrowRight: (camera) => camera.panBy(-STEP, 0),
  ArrowUp: (camera) => camera.panBy(0, STEP),
  ArrowDown: (camera) => camera.panBy(0, -STEP),
  "+": (camera) => camera.zoomBy(1.6),
  "=": (camera) => camera.zoomBy(1.6),
  "-": (camera) => camera.zoomBy(1 / 1.6),
  "0": (camera) => camera.showAll(),
};
const BUTTONS = [
  { key: "+", name: "Zoom in", Icon: Plus },
  { key: "-", name: "Zoom out", Icon: Minus },
  { key: "0", name: "Show all", Icon: Maximize },
];

export function Picture({ drawing, marks, label, among, sought, children, describe, onPick }: PictureProps): ReactNode {
  const [frame, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const resting = useRef(0);
  const [camera, setCamera] = useState<Camera | null>(null);
  const [pointedAt, setPointedAt] = useState<string | null>(null);
  const theme = useTheme();

  useEffect(() => {
    if (!frame.current || !canvas.current) return;
    const opened = new Camera(frame.current, canvas.current, drawing);
    setCamera(opened);
    return () => opened.close();
  }, [drawing, frame, canvas]);
  useEffect(() => {
    if (theme) camera?.mark(marks);
  }, [camera, marks, theme]);
  useEffect(() => {
    if (sought) camera?.show(sought);
  }, [camera, sought]);

  function near({ clientX, clientY }: MouseEvent): Nearby | null {
    const box = frame.current?.getBoundingClientRect();
    return camera && box
      ? nearest(drawing, camera.view, clientX - box.left, clientY - box.top, { marked: marks.unknowns, among })
      : null;
  }

  function pointAt(event: MouseEvent | null): void {
    clearTimeout(resting.current);
    resting.current = window.setTimeout(() => {
      const nearby = event?.buttons === 0 ? near(event) : null;
      setPointedAt(nearby && describe(nearby));
    }, REST_MILLISECONDS);
  }

  function press(event: KeyboardEvent): void {
    if (!camera || !Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    KEYS[event.key](camera);
  }

  return (
    <div className="picture">
      <div
        ref={frame}
        className={onPick ? "picture-frame picks" : "picture-frame"}
        role="application"
        aria-label={`${label}. Arrow keys pan, plus and minus zoom, and 0 shows all. The table lists the same.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it pans and zooms by keyboard
        tabIndex={0}
        onKeyDown={press}
        onMouseMove={pointAt}
        onMouseLeave={() => pointAt(null)}
        onClick={(event) => {
          const nearby = near(event);
          if (nearby) onPick?.(nearby);
        }}
      >
        <canvas ref={canvas} />
      </div>
      {children}
      {pointedAt && <p className="picture-tip">{pointedAt}</p>}
      <div className="picture-buttons">
        {BUTTONS.map(({ key, name, Icon }) => (
          <button key={key} type="button" aria-label={name} title={name} onClick={() => camera && KEYS[key](camera)}>
            <Icon size={14} />
          </button>
        ))}
      </div>
    </div>
  );
}
