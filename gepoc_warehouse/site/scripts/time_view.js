// The first view of a place: its people through the years, its age groups, and where it lies.

import { lineage, load, site } from "./data.js";
import { BLUE, OTHER_PLACE, overlayStroke } from "./drawing.js";
import { columns, html, note, section, table } from "./elements.js";
import { divisionText, partsMap } from "./map.js";
import { outlook } from "./outlook.js";
import { hasInterval, seriesOf } from "./series.js";
import { addressWith } from "./state.js";
import { timeChart } from "./time_chart.js";
import { agesText, changeText, intervalText, numberText, say, scenarioText, titleText, words } from "./words.js";

const [YEARS_BACK, YEARS_SHOWN_AHEAD] = [20, 25];

// Every series that the chart shows, the place's own first.
function linesOf({ area, other, ages, scenario, overlays }) {
  const lines = [
    { area, scenario },
    ...overlays.map((each, at) => ({ area, scenario: each, label: scenarioText(each), stroke: overlayStroke(at) })),
    ...other ? [{ area: other, scenario, label: titleText(other), stroke: OTHER_PLACE }] : [],
  ];
  return Promise.all(lines.map(async (each) => ({ ...each, series: await seriesOf(each.area, ages, each.scenario) })));
}

// Another place is drawn at this one's size, so that a village can be set against its state.
function overlayOf(each, own, years, present) {
  const points = years.map((year) => each.series.get(year)).filter(Boolean);
  if (each.area === own.area) return { ...each, points: points.filter(({ year }) => year >= site.lastPastYear) };
  const factor = own.series.get(present).persons / each.series.get(present).persons;
  return {
    stroke: each.stroke,
    label: say("scaledTo", { place: each.label, year: present }),
    points: Number.isFinite(factor) ? points.map(({ year, persons }) => ({ year, persons: persons * factor })) : [],
  };
}

async function groupsTable({ area, ages, scenario, present, year }) {
  const rows = await Promise.all(
    Object.keys(site.groups).map(async (group) => {
      const series = await seriesOf(area, group, scenario);
      const [now, then] = [series.get(present), series.get(year)];
      const link = html("a", { id: `group-${group}`, href: addressWith({ ages: group, free: null }) }, agesText(group));
      const change = year < present ? changeText(then.persons, now.persons) : changeText(now.persons, then.persons);
      const cells = [link, numberText(now.persons), numberText(then.persons), intervalText(then), change];
      return { cells, style: group === ages && "marked" };
    }),
  );
  const headings = [words.ageGroup, present, year, words.range, words.change];
  return section(words.groupsHeading, table(words.groupsHeading, headings, rows), note(words.groupsNote));
}

function yearsTable({ ages, present, year }, [own, ...others], years) {
  const step = years.length > 60 ? 10 : 5;
  const hasBand = years.some((each) => hasInterval(own.series.get(each)));
  const rows = years.filter((each) => each % step === 0 || each === present || each === year).map((each) => {
    const point = own.series.get(each);
    const beside = others.map(({ series }) => numberText(series.get(each)?.persons));
    const cells = [each, numberText(point.persons), ...hasBand ? [intervalText(point)] : [], words.bases[point.basis]];
    return { cells: [...cells, ...beside], style: each === year && "marked" };
  });
  const headings = [words.year, words.persons, ...hasBand ? [words.range] : [], words.basis];
  const heading = say("yearsHeading", { ages: agesText(ages) });
  return section(heading, table(heading, [...headings, ...others.map(({ label }) => label)], rows));
}

async function locator({ area, division }) {
  const map = division && (await load(`parts-${division.number}`)).map;
  if (!map) return null;
  const around = lineage(area);
  const drawn = partsMap(division, map, area, (part) => ({ fill: around.includes(part) ? BLUE : "#e6edf2" }));
  const link = html("a", { href: addressWith({ view: "parts" }) }, words.toRanking);
  const hint = html("p", { class: "note on-screen" }, site.files ? "" : `${words.clickMap} `, link);
  return section(divisionText(division), drawn, hint);
}

export async function timeView(state) {
  const { ages, present, year, scenario } = state;
  const lines = await linesOf(state);
  const [own, ...others] = lines;
  const [first, last] = [Math.min(year, present - YEARS_BACK), Math.max(year, present + YEARS_SHOWN_AHEAD)];
  const years = [...own.series.keys()].filter((each) => state.allYears || (each >= first && each <= last));
  const title = [agesText(ages), scenario && say("inScenario", { name: scenarioText(scenario) })].filter(Boolean);
  const overlays = others.map((each) => overlayOf(each, own, years, present));
  const chart = timeChart(title.join(", "), years.map((each) => own.series.get(each)), overlays, year);
  const [summary, groups, map] = await Promise.all([
    outlook(state, own.series),
    groupsTable(state),
    locator({ ...state, division: state.divisions[0] }),
  ]);
  return {
    summary,
    chart: section(title.join(", "), chart),
    details: [groups, columns(yearsTable(state, lines, years), map)],
    rows: () =>
      lines.flatMap(({ area, scenario, series }) =>
        years.map((each) => series.get(each)).filter(Boolean).map(({ year, persons, low, high, basis }) => (
          { scenario, year, area, age_group: agesText(ages), persons, low, high, basis }
        ))
      ),
  };
}
