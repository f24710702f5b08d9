// The usual names of the columns of an edge list. The command line recognises the same names in a header.

const list = (names: string): string[] => names.split(/\s+/);

// The names are in lower case and have no punctuation, because `findName` reads a heading such as `Source_ID` as
// `sourceid`. If a header has several names from one list, the name that is earliest in the list wins.
export const SOURCE_NAMES = list(`source from u src parent node1 nodea vertex1 v1 n1 id1 start tail origin sourceid
  sourcenode fromid fromnode fromnodeid parentid parentnode startid startnode`);
export const TARGET_NAMES = list(`target to v dst child node2 nodeb vertex2 v2 n2 id2 end head destination dest tgt
  targetid targetnode toid tonode tonodeid childid childnode endid endnode`);
export const LETTER_NAMES = list("letter label edgeletter edgelabel nodelabel char character symbol base nucleotide");
/** Names of a column that only numbers the rows, and so should not be mistaken for the column of letters. */
export const ROW_NUMBER_NAMES = list("id index idx edge edgeid row no number key unnamed0");
// A header such as `node parent letter` marks a table of nodes with their parents, which the web page refuses to read.
// The next two lists serve to recognise such a header. They apply only if the header lacks a source or a target name.
export const NODE_NAMES = list("node child id nodeid childid vertex name nodename");
export const PARENT_NAMES = list("parent parentid parentnode parentname pid");

/**
 * Returns the index of the field that matches one of `names`, or -1 if none does. If several names match, the earliest
 * in `names` wins.
 */
export function findName(fields: readonly string[], names: readonly string[]): number {
  const folded = fields.map((field) => field.replace(/[ _.:-]/g, "").toLowerCase());
  const best = names.find((name) => folded.includes(name));
  return best === undefined ? -1 : folded.indexOf(best);
}

/** Returns the indexes in `fields` of the headings for source, target and letter, with -1 for a missing heading. */
export function findEdgeNames(fields: readonly string[]): number[] {
  return [SOURCE_NAMES, TARGET_NAMES, LETTER_NAMES].map((names) => findName(fields, names));
}

export function namesAllColumns(fields: readonly string[]): boolean {
  return !findEdgeNames(fields).includes(-1);
}
