import { Check, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import { ActionButton } from "../parts/action-button.js";
import { FaultNote } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";

const VERIFY = graphql(`
  query Verify($id: ID!) {
    node(id: $id) { id ... on Snapshot { verify { ok reason } } }
  }
`);

export function Verify({ id }: { id: string }): ReactNode {
  const [isVerified, setVerified] = useState(false);
  const verify = useAction(async () => {
    setVerified(false);
    const { node } = await send("query", VERIFY, { id });
    const verdict = node && "verify" in node ? node.verify : null;
    if (!verdict?.ok) throw new Error(verdict?.reason ?? "It could not be verified.");
    setVerified(true);
  });
  return (
    <div className="row wraps" aria-live="polite">
      <ActionButton
        className={isVerified ? "good" : undefined}
        title="Solves the whole instance again, without the kernel"
        icon={isVerified ? <Check size={14} /> : <ShieldCheck size={14} />}
        isBusy={verify.isBusy}
        onClick={verify.run}
      >
        {isVerified ? "A full solve agrees" : "Verify"}
      </ActionButton>
      <FaultNote fault={verify.error} />
    </div>
  );
}
