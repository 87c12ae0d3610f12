/** How a picture may tell roads apart, the most important first. Graphs store positions in this list, so it only grows. */
export const ROAD_CLASSES = [
  "motorway",
  "trunk",
  "primary",
  "secondary",
  "tertiary",
  "street",
  "service",
  "path",
  "ferry",
] as const;

/** Also the class of an edge of which nothing is known. */
export const STREET = ROAD_CLASSES.indexOf("street");

const PATHS = ["pedestrian", "cycleway", "path", "footway", "bridleway", "platform", "corridor", "steps", "elevator"];
const CLASS_OF = new Map<string | undefined, number>([
  ...ROAD_CLASSES.flatMap((name, index) => [[name, index] as const, [`${name}_link`, index] as const]),
  ...PATHS.map((name) => [name, ROAD_CLASSES.indexOf("path")] as const),
  ["track", ROAD_CLASSES.indexOf("service")],
]);

/** Of a value of OpenStreetMap's `highway`, or "ferry". */
export function roadClassOf(highway: string | undefined): number {
  return CLASS_OF.get(highway) ?? STREET;
}
