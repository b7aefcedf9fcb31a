// The index of the site, and the figures, which are loaded as they are needed.

export const { document } = globalThis;

export const site = globalThis.gepocIndex;

export const areas = site.areas.map(([id, name, kinds, parent], number) => (
  { id, name, kinds, parent, number, hasPage: number < site.pages }
));

export const divisions = site.divisions.map(({ whole, kind, parts, isSplit }, number) => ({
  id: `${areas[whole].id}/${kind}`,
  whole: areas[whole],
  kind,
  parts: parts.map((part) => areas[part]),
  isSplit,
  number,
}));

// Only the site of all Austria has it.
export const allMunicipalities = divisions.find(({ whole, kind }) =>
  whole.parent === null && kind === "municipalities"
);

export const lineage = (area) => area.parent === null ? [area] : [area, ...lineage(areas[area.parent])];

const MISSING = -(2 ** 31);
const files = new Map(Object.entries(site.files ?? {}));
const waiting = new Map();
const unpacked = new WeakMap();

// The files go by number, so those of a newer site would show another place's figures.
export class Outdated extends Error {}

globalThis.gepocReceive = (name, content, edition) =>
  waiting.get(name)(edition === site.edition ? content : Promise.reject(new Outdated()));

export function load(name) {
  if (!files.has(name)) {
    const script = document.createElement("script");
    const arrival = new Promise((resolve, reject) => {
      waiting.set(name, resolve);
      script.onload = script.onerror = () => reject(new Error(`data/${name}.js`)); // too late, if it has arrived
    });
    arrival.catch(() => files.delete(name));
    files.set(name, arrival);
    script.src = `data/${name}.js?${site.edition}`;
    document.head.append(script);
  }
  return files.get(name);
}

// The reverse of packing.py.
async function unpack({ width, lag, scale, bytes }) {
  const zipped = new Blob([Uint8Array.from(atob(bytes), (character) => character.charCodeAt(0))]);
  const stream = zipped.stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = planes.length / 4;
  const values = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    const step = planes[at] | planes[count + at] << 8 | planes[2 * count + at] << 16 | planes[3 * count + at] << 24;
    values[at] = ((step >>> 1) ^ -(step & 1)) + (at < lag ? 0 : values[at - lag]);
  }
  const numbers = Float64Array.from(values, (value) => value === MISSING ? NaN : value / scale);
  return Array.from({ length: count / width }, (_, row) => numbers.subarray(row * width, (row + 1) * width));
}

// One table of a file, as a map from the year to its row: the past, and then the scenario's future.
export async function rowsByYear(file, table, scenario) {
  const { periods } = await load(file);
  const wanted = scenario ? [periods[0], periods[1 + site.scenarios.indexOf(scenario)]] : [periods[0]];
  const rows = await Promise.all(wanted.map(({ [table]: packed }) => {
    if (!unpacked.has(packed)) unpacked.set(packed, unpack(packed));
    return unpacked.get(packed);
  }));
  return new Map(rows.flat().map((row, at) => [site.firstYear + at, row]));
}
