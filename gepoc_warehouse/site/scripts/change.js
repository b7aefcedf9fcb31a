// A place's births, deaths and net migration through the years, and what they add up to.

import { forecastSource, isStateOrCountry } from "./credits.js";
import { rowsByYear, site } from "./data.js";
import { INK } from "./drawing.js";
import { html, note, noteOf, section, sentence, table } from "./elements.js";
import { FEW, leastSure, sum } from "./series.js";
import { timeChart } from "./time_chart.js";
import { fill, formFor, numberText, scenarioNote, scenarioText, signedText, titleText, words } from "./words.js";
import { headingIn, isTabled, shownYears } from "./years.js";

const CAUSES = ["births", "deaths", "net_migration"];
const CAUSE_COLOURS = { deaths: INK, net_migration: "#e69f00" };

const changeOf = ([births, deaths, migration]) => births - deaths + migration;

function verdictOf(totals) {
  const [births, deaths, migration] = totals;
  const direction = Math.sign(changeOf(totals));
  if (direction === 0) return "steady";
  const [byNature, byMoves] = [births - deaths, migration].map((cause) => Math.sign(cause) === direction);
  return (direction > 0 ? "grows" : "shrinks") + (byNature && byMoves ? "ByBoth" : byNature ? "ByNature" : "ByMoves");
}

// What happens in a run of years, in two sentences. It is as sure as the least sure of them.
function causesText({ area, scenario }, points) {
  if (!points.length) return null;
  const basis = leastSure(points);
  const totals = CAUSES.map((_, at) => Math.round(sum(points.map(({ values }) => values[at]))));
  const [births, deaths, migration] = totals.map((total) => basis === "counted" ? total : Number(total.toPrecision(2)));
  const counted = (key, count) => fill(formFor(words.why[key], count), { count: numberText(count) });
  const [first, last] = [points[0].year, points.at(-1).year];
  const facts = {
    when: fill(first === last ? words.why.inYear : words.why.inYears, { first, last }),
    place: titleText(area),
    source: basis === "forecast" && forecastSource(area, scenario, last + 1),
    strong: words.why[basis === "forecast" ? "future" : "past"][verdictOf(totals)],
    births: counted("births", births),
    deaths: counted("deaths", deaths),
    migration: signedText(migration),
  };
  return html("p", {}, sentence(words.why[basis], facts));
}

function summaryOf(state, points) {
  const { area, present, scenario, year } = state;
  const between = (from, to) => points.filter((point) => point.year >= from && point.year < to);
  const ahead = between(present, year);
  const isForecast = ahead.some(({ basis }) => basis === "forecast");
  const latest = points.findLast((point) => point.year < present);
  const cautions = [
    isForecast && scenarioNote(scenario),
    isForecast && words.why.unsure,
    scenario && !isStateOrCountry(area) && words.aboutLocalChange,
    latest && latest.values[0] + latest.values[1] < FEW / 5 && words.fewPeople,
  ];
  return [
    causesText(state, between(Math.min(year, present - 1), present)),
    causesText(state, ahead),
    noteOf(cautions),
  ];
}

function causesChart(heading, points, marked) {
  const tipOf = (
    { year, values, basis },
  ) => [`${year} (${words.bases[basis]})`, ...CAUSES.map((key, at) => `${words[key]}: ${numberText(values[at])}`)];
  const [births, ...others] = CAUSES.map((key, at) => ({
    label: words[key],
    colour: CAUSE_COLOURS[key],
    points: points.map((point) => ({ ...point, persons: point.values[at], tip: tipOf(point).join("\n") })),
  }));
  return timeChart(heading, births.points, others, marked, { name: births.label });
}

function causesTable(state, points) {
  const rows = points.filter(({ year }) => isTabled(year, points.length, state.present - 1, state.year)).map(
    (point) => {
      const [births, deaths, migration] = point.values;
      const figures = [
        numberText(births),
        numberText(deaths),
        signedText(migration),
        signedText(changeOf(point.values)),
      ];
      return {
        cells: [point.year, ...figures, words.bases[point.basis]],
        style: point.year === state.year && "marked",
      };
    },
  );
  const headings = [words.year, ...CAUSES.map((key) => words[key]), words.change, words.basis];
  return section(
    words.why.table,
    table(words.why.table, headings, rows),
    note(words.aboutChange, " ", words.why.rounded),
  );
}

// Nothing for the database of an earlier release.
export async function changeOverTime(state) {
  const { area, scenario } = state;
  const all = [...await rowsByYear(`place-${area.number}`, "change", scenario)]
    .map(([year, [births, deaths, migration, basis]]) => (
      { year, values: [births, deaths, migration], basis: site.bases[basis] }
    ))
    .filter(({ basis }) => basis);
  const points = shownYears(state, all);
  if (!points.length) return null;
  const heading = headingIn(words.why.chart, scenario);
  return {
    summary: summaryOf(state, all),
    chart: section(heading, causesChart(heading, points, state.year)),
    details: causesTable(state, points),
    fileName: [scenario && scenarioText(scenario), `${points[0].year}-${points.at(-1).year}`],
    rows: points.flatMap(({ year, values, basis }) =>
      [...CAUSES, "change"].map((key, at) => ({
        scenario,
        year,
        area,
        measure: words[key],
        partner: "",
        value: Number([...values, changeOf(values)][at].toFixed()),
        unit: words.persons,
        basis,
        note: key === "net_migration" && basis === "forecast" && !isStateOrCountry(area) ? words.why.leftOver : "",
      }))
    ),
  };
}
