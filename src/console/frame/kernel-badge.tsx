import type { ReactNode } from "react";
import type { InstanceFacts } from "./operations.js";

const BADGES = {
  READY: ["good", "Kernel ready"],
  BUILDING: ["warning", "Building…"],
  FAILED: ["bad", "Build failed"],
  NOT_APPLICABLE: ["", "Solved in full"],
};

export function KernelBadge({ status }: { status: InstanceFacts["kernel"]["status"] }): ReactNode {
  const [tone, text] = BADGES[status];
  return <span className={`badge ${tone}`}>{text}</span>;
}
