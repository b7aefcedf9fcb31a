// A place's private households through the years.

import { estateText, forecastSource } from "./credits.js";
import { lineage, rowsByYear, site } from "./data.js";
import { html, note, noteOf, section, sentence, table } from "./elements.js";
import { hasInterval } from "./series.js";
import { addressOf } from "./state.js";
import { timeChart } from "./time_chart.js";
import {
  changeText,
  fill,
  intervalText,
  numberText,
  placeText,
  quotable,
  scenarioNote,
  scenarioText,
  signedText,
  titleText,
  words,
} from "./words.js";
import { headingIn, isTabled, shownYears } from "./years.js";

// The chart calls every figure `persons`.
async function householdPoints(area, scenario) {
  const file = `place-${area.number}`;
  const [rows, sizes] = await Promise.all(["households", "sizes"].map((name) => rowsByYear(file, name, scenario)));
  return [...rows].map(([year, [persons, low, high, basis]]) => (
    { year, persons, low, high, size: sizes.get(year)[0], basis: site.bases[basis] }
  )).filter(({ basis }) => basis);
}

function householdsText({ area, scenario }, point) {
  const roundedText = (side) => numberText(quotable(point, side));
  const facts = {
    place: placeText(area),
    year: point.year,
    source: point.basis === "forecast" && forecastSource(area, scenario, point.year),
    strong: roundedText("persons"),
    size: numberText(point.size, 1),
  };
  const range = hasInterval(point) &&
    fill(words.homes.range, { low: roundedText("low"), high: roundedText("high") });
  return html("p", {}, sentence(words.homes[point.basis], facts), " ", range);
}

function householdsSummary(state, points) {
  const { present, scenario, year } = state;
  const named = points.filter((point) => point.year === present || point.year === year);
  const [first, last] = [named[0], named.at(-1)];
  const [from, to] = [first, last].map((point) => quotable(point));
  const change = {
    first: first.year,
    last: last.year,
    count: signedText(to - from),
    change: changeText(first.persons, last.persons),
  };
  const cautions = [
    last.basis === "forecast" && scenarioNote(scenario),
    site.lastHouseholdCount ? fill(words.homes.lastCount, { year: site.lastHouseholdCount }) : words.homes.noCount,
  ];
  return [
    named.map((point) => householdsText(state, point)),
    first !== last && html("p", {}, fill(words.homes.change, change)),
    estateText(state),
    noteOf(cautions),
  ];
}

function householdsTable({ present, year }, points) {
  const rows = points.filter((point) => isTabled(point.year, points.length, present, year)).map((point) => {
    const figures = [numberText(point.persons), intervalText(point), numberText(point.size, 2)];
    return { cells: [point.year, ...figures, words.bases[point.basis]], style: point.year === year && "marked" };
  });
  const headings = [words.year, words.households, words.range, words.homes.size, words.basis];
  return section(words.homes.table, table(words.homes.table, headings, rows), note(words.homes.about));
}

export async function householdsView(state) {
  const { area, scenario, year } = state;
  const all = await householdPoints(area, scenario);
  if (!all.some((point) => point.year === year)) {
    const around = lineage(area)[1];
    const link = around &&
      html("a", { href: addressOf(around) }, fill(words.homes.instead, { place: titleText(around) }));
    return { summary: html("p", {}, words.homes.none, " ", link), rows: () => [] };
  }
  const points = shownYears(state, all);
  const heading = headingIn(words.homes.chart, scenario);
  const remark = site.lastHouseholdCount ? {} : { note: words.homes.noCount };
  return {
    summary: householdsSummary(state, all),
    chart: section(heading, timeChart(heading, points, [], year)),
    details: householdsTable(state, points),
    fileName: [scenario && scenarioText(scenario), `${points[0].year}-${points.at(-1).year}`],
    rows: () =>
      points.map(({ year, persons, low, high, size, basis }) => (
        { scenario, year, area, households: persons, low, high, mean_size: size, basis, ...remark }
      )),
  };
}
