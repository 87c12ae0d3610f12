import { builder } from "../builder.js";

export const FileFormatType = builder.enumType("FileFormat", {
  description: "The kinds of file that can be read.",
  values: {
    CSV: { description: "A table with any usual separator; SNAP and KONECT lists too." },
    DIMACS: { description: "A DIMACS graph of the kind sp, max, edge or col." },
    TNTP: { description: "A TNTP transport network." },
    STP: { description: "A SteinLib or PACE 2018 graph." },
    GRAPHML: { description: "A GraphML graph." },
    GEOJSON: { description: "A GeoJSON collection of lines." },
    MATRIX_MARKET: { description: "A Matrix Market matrix." },
    MPS: { description: "A linear program in MPS." },
    LP: { description: "A linear program in CPLEX's LP format." },
    NODE_LINK: { description: "A graph in node-link JSON, as networkx and D3 write it." },
    OSM: { description: "An OpenStreetMap file, as PBF or XML." },
    XLSX: { description: "A workbook, one of whose sheets is read as a table." },
  },
});

const Profile = builder.enumType("Profile", {
  description: "Who travels a map, which settles the roads that are open and their speeds.",
  values: {
    CAR: { description: "Obeys one-way streets, speed limits and turn restrictions." },
    BICYCLE: { description: "Obeys one-way streets and turn restrictions, unless they exempt it." },
    FOOT: { description: "Walks streets and paths either way." },
  },
});

const ColumnsInput = builder.inputType("ColumnsInput", {
  description: "Which columns to read, each by its name or by its position from 1.",
  fields: (t) => ({
    key: t.string({ description: "The edges' keys. An empty string numbers the rows instead." }),
    from: t.string({ description: "The first ends." }),
    to: t.string({ description: "The second ends." }),
    weight: t.string({ description: "The weights." }),
    capacity: t.string({
      description: "In a transport, the capacities. An empty string leaves every edge without a limit.",
    }),
  }),
});

const WordWeightInput = builder.inputType("WordWeightInput", {
  description: "The weight that a word stands for.",
  fields: (t) => ({
    word: t.string({ required: true, description: "Such as `yes`. Its case does not matter." }),
    weight: t.float({ required: true, description: "Its weight." }),
  }),
});

export const FileInput = builder.inputType("FileInput", {
  description: "A file, sent as exactly one of `upload` and `text`.",
  fields: (t) => ({
    upload: t.field({ type: "File", description: "The file as saved, plain or gzipped." }),
    text: t.string({ description: "The file's content." }),
    format: t.field({ type: FileFormatType, description: "Overrules what the content suggests." }),
    columns: t.field({ type: ColumnsInput, description: "Overrules what the header suggests." }),
    weights: t.field({ type: [WordWeightInput], description: "For a weight column that holds words, such as bids." }),
    profile: t.field({ type: Profile, description: "For OpenStreetMap, whose weights are seconds; by default CAR." }),
    decimalComma: t.boolean({
      description: "Whether 1,234 is a little over one. Needed only where the numbers leave it open.",
    }),
    sheet: t.string({ description: "A workbook's sheet. It is needed where more than one holds a table." }),
    header: t.boolean({
      description: "Whether the first row of a table names its columns. By default the content tells.",
    }),
    unitWeights: t.boolean({ description: "Every edge weighs 1." }),
  }),
});
