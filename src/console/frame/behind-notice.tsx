import type { ReactNode } from "react";
import { reveal } from "../api/mutations.js";
import { writeOnce } from "../api/write-once.js";
import { ActionButton } from "../parts/action-button.js";
import { Caution, FaultNote } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import type { InstanceFacts, ShownSnapshot } from "./operations.js";

interface BehindNoticeProps {
  readonly instance: InstanceFacts;
  readonly instantiation: string;
  readonly latest: ShownSnapshot;
  readonly mayReveal: boolean;
}

/** An instantiation stays on its revision until its next snapshot, which a reveal of nothing makes. */
export function BehindNotice({ instance, instantiation, latest, mayReveal }: BehindNoticeProps): ReactNode {
  const newest = instance.revision?.number;
  const moveOn = useAction(() =>
    writeOnce(latest, { instance: instance.key, instantiation, expectedRevision: newest }, reveal),
  );
  const action = mayReveal && (
    <ActionButton isBusy={moveOn.isBusy} onClick={moveOn.run}>
      Solve on revision {newest}
    </ActionButton>
  );
  return (
    <>
      <Caution action={action}>
        The instance has been revised, and “{instantiation}” is still on revision {latest.revision.number}. It takes new
        values once it has moved on.
      </Caution>
      <FaultNote fault={moveOn.error} />
    </>
  );
}
