// Which years the views show.

import { say, scenarioText } from "./words.js";

const [YEARS_BEFORE, YEARS_AFTER] = [20, 25];

// Today and the chosen year, the earlier first.
export const comparedYears = ({ present, year }) => [Math.min(present, year), Math.max(present, year)];

export function shownYears({ allYears, present, year }, points) {
  const [first, last] = [Math.min(year, present - YEARS_BEFORE), Math.max(year, present + YEARS_AFTER)];
  return points.filter((point) => allYears || (point.year >= first && point.year <= last));
}

// A table has the round years among `count`, and those that the text speaks of.
export const isTabled = (year, count, ...named) => year % (count > 60 ? 10 : 5) === 0 || named.includes(year);

export const headingIn = (subject, scenario) =>
  scenario ? `${subject}, ${say("inScenario", { name: scenarioText(scenario) })}` : subject;
