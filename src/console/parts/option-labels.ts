import { withOptionsNamed } from "../../client/option-names.js";

/** The controls that stand for the API's options, alone or with a value. */
const LABELS: Readonly<Record<string, string | undefined>> = {
  "header true": "a marked header row",
  "header false": "“No header”",
  "directed true": "“Edges are one-way”",
  "directed false": "“Edges are one-way”, unticked",
  columns: "the column fields",
  "columns.key": "“Key column”",
  "columns.from": "“From column”",
  "columns.to": "“To column”",
  "columns.weight": "“Weight column”",
  "columns.capacity": "“Capacity column”",
  decimalComma: "“Decimal mark”",
  sheet: "“Sheet”",
  profile: "“Travel”",
  unitWeights: "“Every edge weighs 1”",
  weights: "“Weights of words”",
  skipCertain: "“Pass over them”",
  allowSurprises: "“Record them as surprises”",
};

/** A refusal or a warning in the console's own words. */
export function withLabels(message: string): string {
  const labelOf = (name: string): string | undefined => (Object.hasOwn(LABELS, name) ? LABELS[name] : undefined);
  return withOptionsNamed(message, (option, value) => labelOf(`${option} ${value}`) ?? labelOf(option));
}
