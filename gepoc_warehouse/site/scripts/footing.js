// Fertility, life expectancy and net migration of all scenarios side by side, for Austria or the place's state.

import { isStateOrCountry } from "./credits.js";
import { lineage, site } from "./data.js";
import { chartWidth, gridLine, INK, legend, line, plot, scale, scenarioStroke, text, ticks } from "./drawing.js";
import { html, note, section, table } from "./elements.js";
import { lookUp, numberText, say, scenarioText, titleText, words } from "./words.js";

// With their decimals, in the order of footing.py.
const FOOTING = Object.entries({ fertility: 2, life: 1, migration: 0 });
const PAST_STROKE = { stroke: INK, "stroke-width": 2.5 };
const FOOTING_YEARS_BACK = 30;

function footingLines(region, column) {
  const pointsOf = (period) =>
    (lookUp(site.footing, period)?.[region.id] ?? [])
      .filter((row) => row[0] >= site.lastPastYear - FOOTING_YEARS_BACK && row[column] !== null)
      .map((row) => {
        const past = column === FOOTING.length ? row.at(-1) : "estimated";
        return { year: row[0], value: row[column], basis: period ? "forecast" : past };
      });
  const futures = site.scenarios.map((scenario) => (
    { scenario, label: scenarioText(scenario), stroke: scenarioStroke(scenario), points: pointsOf(scenario.name) }
  ));
  return [{ label: words.footingPast, stroke: PAST_STROKE, points: pointsOf("") }, ...futures]
    .filter(({ points }) => points.length);
}

function footingChart({ label, digits, lines }, width) {
  const points = lines.flatMap((each) => each.points);
  const span = (key, factor) => [Math.min, Math.max].map((pick) => factor * pick(...points.map((each) => each[key])));
  const factor = 10 ** Math.max(0, digits - 1); // ticks are whole numbers
  const levels = ticks(...span("value", factor), 5).map((level) => level / factor);
  const labels = levels.map((level) => numberText(level, Math.log10(factor)));
  const [left, right, height] = [12 + 7.5 * Math.max(...labels.map((each) => each.length)), width - 18, 190];
  const [first, last] = span("year", 1);
  const [x, y] = [scale(first, last, left, right), scale(levels[0], levels.at(-1), height - 24, 8)];
  const years = ticks(first, last, 5).filter((year) => year >= first && year <= last);
  const paths = lines.map((each) => each.points.map(({ year, value }) => [x(year), y(value)]));
  // An estate shares its base's line, which must still show beneath it.
  const isCovered = (path, at) => paths.slice(at + 1).some((later) => String(later) === String(path));
  const chart = plot(width, height, label, [
    levels.map((
      level,
      at,
    ) => [gridLine(left, y(level), right, y(level)), text(left - 6, y(level) + 4, "end", labels[at])]),
    years.map((year) => text(x(year), height - 4, "middle", year)),
    paths.map((path, at) => line(path, { ...lines[at].stroke, ...isCovered(path, at) && { "stroke-width": 6 } })),
  ]);
  return html("div", {}, html("h3", {}, label), chart);
}

// The last year of the past, and the scenarios' years ten years later and at their common end.
function footingTable(measures) {
  const lastYear = Math.min(...site.scenarios.map((each) => each.lastYear)) - 1;
  const years = [...new Set([Math.min(site.lastPastYear + 10, lastYear), lastYear])];
  const wanted = [[undefined, site.lastPastYear - 1], ...years.flatMap((year) => site.scenarios.map((s) => [s, year]))];
  const rows = wanted.map(([scenario, year]) => {
    const figures = measures.map(({ lines, digits }) => {
      const points = lines.find((each) => each.scenario === scenario)?.points;
      return numberText(points?.find((point) => point.year === year)?.value, digits);
    });
    return { cells: [`${year}, ${scenario ? scenarioText(scenario) : words.footingPast}`, ...figures] };
  });
  return table(words.scenariosHeading, [words.year, ...measures.map(({ label }) => label)], rows);
}

export function footing(area) {
  const region = lineage(area).find(isStateOrCountry);
  const measures = FOOTING
    .map(([key, digits], at) => ({ ...words.footing[key], digits, lines: footingLines(region, at + 1) }))
    .filter(({ lines }) => lines.length);
  if (!measures.length) return { rows: [] };
  const width = chartWidth() / Math.min(measures.length, Math.floor(chartWidth() / 224));
  return {
    drawn: section(
      say("footingHeading", { place: titleText(region) }),
      legend(measures.at(-1).lines),
      html("div", { class: "footing" }, measures.map((measure) => footingChart(measure, width))),
      html("div", { id: "footing" }, footingTable(measures)),
      note(
        words.footingNote,
        site.scenarios.length > 1 && ` ${say("footingDerived", { name: scenarioText(site.scenarios[0]) })}`,
      ),
    ),
    rows: measures.flatMap(({ label: measure, unit, lines }) =>
      lines.flatMap(({ scenario, points }) =>
        points.map(({ year, value, basis }) => ({ scenario, year, area: region, measure, value, unit, basis }))
      )
    ),
  };
}
