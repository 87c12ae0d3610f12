import type { ReactNode } from "react";
import type { Item } from "../../core/model/items.js";
import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { ViewProps } from "../frame/subject.js";
import { describeItem } from "../model/contents.js";
import { ActionButton } from "../parts/action-button.js";
import { Card } from "../parts/card.js";
import { ItemName } from "../parts/item-name.js";
import { FaultNote, Loading } from "../parts/states.js";
import { useAction } from "../parts/use-action.js";
import { useWhenever } from "../parts/use-whenever.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { recordRevision } from "./revising.js";

const FREQUENT = graphql(`
  query FrequentSurprises($key: ID!) {
    instance(key: $key) { id frequentSurprises { item { kind key from to } reveals } }
  }
`);

export function FrequentSurprises({ subject }: ViewProps): ReactNode {
  const { instance, model, revision, latest } = subject;
  const { data, error, refresh } = useRead({ query: FREQUENT, variables: { key: instance.key } });
  useWhenever(`${revision.id} ${latest?.id}`, refresh);
  const surprises = data?.instance?.frequentSurprises;
  const declare = useAction((item: Item) =>
    recordRevision(subject, item, {
      setUnknowns: [{ [item.kind.toLowerCase()]: item.key }],
      note: `Declared ${item.key}, a frequent surprise`,
    }),
  );
  return (
    <Card title="Frequent surprises" className="padded">
      <p className="note">
        Items that had news though they are no unknowns. Once declared, they are solved on the kernel.
      </p>
      <FaultNote fault={error ?? declare.error} retry={error && refresh} />
      {!surprises && !error && <Loading>Counting…</Loading>}
      {surprises?.length === 0 && <p>There has been none.</p>}
      {!!surprises?.length && (
        <div className="inset tall">
          <VirtualTable
            label="Surprises"
            rows={surprises}
            rowHeight={36}
            columns={[
              {
                name: "Item",
                share: 3,
                value: ({ item }) => item.key,
                cell: ({ item }) => <ItemName name={item.key} about={describeItem(model, item)} />,
              },
              { name: "Reveals", isNumber: true, value: ({ reveals }) => reveals },
              {
                name: "Make unknown",
                isNumber: true,
                cell: ({ item }) => (
                  <ActionButton
                    aria-label={`Declare ${item.key}`}
                    isOff={declare.isBusy}
                    onClick={() => declare.run(item)}
                  >
                    Declare
                  </ActionButton>
                ),
              },
            ]}
          />
        </div>
      )}
    </Card>
  );
}
