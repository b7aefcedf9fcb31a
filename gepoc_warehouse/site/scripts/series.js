// A place's people through the years, for an age group or any range of ages.

import { rowsByYear, site } from "./data.js";

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const ageRange = (ages) => site.groups[ages] ?? ages.split("-").map(Number);

// A map from the year to its persons, low, high and basis. Only the marts' age groups have a low and a high.
export async function seriesOf(area, ages, scenario) {
  const file = `place-${area.number}`;
  const names = Object.keys(site.groups);
  const isGroup = names.includes(ages);
  const column = 4 * (isGroup ? names.indexOf(ages) : names.findIndex((name) => name !== "all"));
  const byAge = isGroup ? null : await rowsByYear(file, "ages", scenario);
  const [first, last] = ageRange(ages);
  const series = new Map();
  for (const [year, row] of await rowsByYear(file, "groups", scenario)) {
    const [persons, low, high, basis] = row.subarray(column, column + 4);
    const figures = isGroup
      ? { persons, low, high }
      : { persons: Math.round(sum(byAge.get(year).subarray(first, last + 1))), low: NaN, high: NaN };
    series.set(year, { year, ...figures, basis: site.bases[basis] });
  }
  return series;
}

// The last year whose total is counted, which the site calls today.
export async function presentOf(area) {
  const totals = [...(await seriesOf(area, "all", site.scenarios[0])).values()];
  return totals.findLast((point) => point.basis === "counted")?.year ?? site.lastPastYear;
}

export const hasInterval = (point) => point.low < point.high;

export const leastSure = (points) => site.bases.findLast((basis) => points.some((point) => point.basis === basis));

// Below this, a percentage would make much of a few people.
export const FEW = 100;
