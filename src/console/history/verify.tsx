import { Check, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import { FaultNote, Spinner } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";

const VERIFY = graphql(`
  query Verify($id: ID!) {
    node(id: $id) { id ... on Snapshot { verify { ok reason } } }
  }
`);

export function Verify({ id }: { id: string }): ReactNode {
  const [isVerified, setVerified] = useState(false);
  const verify = useAction(async () => {
    const { node } = await send("query", VERIFY, { id });
    const verdict = node && "verify" in node ? node.verify : null;
    if (!verdict?.ok) throw new Error(verdict?.reason ?? "It could not be verified.");
    setVerified(true);
  });
  return (
    <div className="row wraps" aria-live="polite">
      {isVerified ? (
        <span className="badge good">
          <Check size={13} /> A full solve agrees
        </span>
      ) : (
        <button type="button" title="Solves the whole instance again, without the kernel" onClick={() => verify.run()}>
          {verify.isBusy ? <Spinner /> : <ShieldCheck size={14} />} Verify
        </button>
      )}
      <FaultNote fault={verify.error} />
    </div>
  );
}
