// The first view of a place: its people through the years, its age groups, and where it lies.

import { lineage, load, site } from "./data.js";
import { BLUE, INK, scenarioStroke } from "./drawing.js";
import { columns, html, note, section, table } from "./elements.js";
import { isFirstPage } from "./entry.js";
import { divisionText, partsMap } from "./map.js";
import { outlook } from "./outlook.js";
import { FEW, hasInterval, seriesOf } from "./series.js";
import { addressWith } from "./state.js";
import { timeChart } from "./time_chart.js";
import {
  agesText,
  changeText,
  intervalText,
  numberText,
  say,
  scenarioText,
  signedText,
  titleText,
  words,
} from "./words.js";
import { comparedYears, headingIn, isTabled, shownYears } from "./years.js";

// Every series that the chart shows, the place's own first. A label says what sets it apart from the others.
function linesOf({ area, other, ages, scenario, overlays }) {
  const labelOf = (each) =>
    [other && titleText(area), overlays.length > 0 && scenarioText(each)].filter(Boolean).join(", ");
  const lines = [
    { area, scenario, label: labelOf(scenario) },
    ...overlays.map((each) => ({ area, scenario: each, label: labelOf(each), stroke: scenarioStroke(each) })),
    ...other ? [{ area: other, scenario, label: titleText(other), colour: INK }] : [],
  ];
  return Promise.all(lines.map(async (each) => ({ ...each, series: await seriesOf(each.area, ages, each.scenario) })));
}

// All scenarios share the past, so another's line starts where it ends.
const pointsOf = ({ series, stroke }, years) =>
  years.filter((year) => series.has(year) && (!stroke || year >= site.lastPastYear)).map((year) => series.get(year));

const indexOn = ({ series }, present, value) => 100 * value / series.get(present).persons;

const withBasis = (point) => `${numberText(point.persons)} (${words.bases[point.basis]})`;

// Two places are drawn as an index, so that a village can be set against its state.
function linesChart(title, lines, years, { year, present, other }, isIndex) {
  const tip = (at) =>
    lines.filter(({ series }) => series.has(at)).map((it) => `${it.label}: ${withBasis(it.series.get(at))}`);
  const [own, ...others] = lines.filter((each) => isIndex || each.area !== other).map((each) => {
    const points = pointsOf(each, years).map((point) => {
      const [persons, low, high] = [point.persons, point.low, point.high].map((value) => indexOn(each, present, value));
      return isIndex ? { ...point, persons, low, high, tip: [point.year, ...tip(point.year)].join("\n") } : point;
    });
    return { ...each, points };
  });
  return timeChart(title, own.points, others, year, { name: others.length ? own.label : undefined, isIndex });
}

// In the chosen year if it lies ahead, and else at the chart's end.
function scenarioGap(own, each, year, years) {
  const at = Math.min(year > site.lastPastYear ? year : years.at(-1), each.scenario.lastYear);
  const [ours, theirs] = [own, each].map(({ series }) => series.get(at).persons);
  return say(theirs > ours ? "scenarioAbove" : theirs < ours ? "scenarioBelow" : "scenarioLevel", {
    name: scenarioText(each.scenario),
    main: scenarioText(own.scenario),
    year: at,
    value: numberText(theirs),
    ours: numberText(ours),
    count: numberText(Math.abs(theirs - ours)),
  });
}

function comparisons(lines, years, { other, present, year }) {
  const [own, ...others] = lines;
  const gaps = others.filter((each) => each.area !== other).map((each) => scenarioGap(own, each, year, years));
  const places = other ? [own, lines.at(-1)] : [];
  const [first, last] = comparedYears({ present, year });
  const courses = places.filter(() => first < last).map(({ area, series }) => {
    const [from, to] = [series.get(first), series.get(last)];
    const figures = { from: withBasis(from), to: withBasis(to), change: changeText(from.persons, to.persons) };
    return say("placeCourse", { place: titleText(area), first, last, ...figures });
  });
  const cautions = places.map(({ area, series }) => {
    const base = series.get(present);
    const facts = { place: titleText(area), other: titleText(other), year: present, count: withBasis(base) };
    if (!(base.persons > 0)) return say("noIndex", facts);
    return base.persons < FEW && say("smallIndex", { ...facts, points: numberText(100 / base.persons) });
  });
  return [[...gaps, ...courses].map((each) => html("p", {}, each)), cautions.map((each) => each && note(each))];
}

// `groups` maps each age group to its series.
function groupsTable({ ages, year }, groups, years) {
  const marked = (isEstimate, figure) => isEstimate ? `≈\u00a0${figure}` : figure;
  const isEstimated = ({ basis }) => basis === "estimated";
  const inYear = (at) => [...groups.values()].map((series) => series.get(at));
  const hasBand = inYear(year).some(hasInterval);
  const rows = [...groups].map(([group, series]) => {
    const points = years.map((at) => series.get(at));
    const [from, to] = points;
    const cells = [
      html("a", { id: `group-${group}`, href: addressWith({ ages: group, free: null }) }, agesText(group)),
      ...points.map((point) => marked(isEstimated(point), numberText(point.persons))),
      ...hasBand ? [intervalText(series.get(year))] : [],
      ...to ? [marked(to.basis !== "forecast" && points.some(isEstimated), changeText(from.persons, to.persons))] : [],
    ];
    return { cells, style: group === ages && "marked" };
  });
  const yearHeading = (at) => {
    const [basis, ...further] = new Set(inYear(at).map((point) => point.basis));
    return further.length ? at : `${at} (${words.bases[basis]})`;
  };
  const headings = [
    words.ageGroup,
    ...years.map(yearHeading),
    ...hasBand ? [`${words.range} ${year}`] : [],
    ...years.length > 1 ? [`${words.change} ${years.join("–")}`] : [],
  ];
  const explained = note(years.flatMap(inYear).some(isEstimated) && `${words.estimateMark} `, words.groupsNote);
  return section(words.groupsHeading, table(words.groupsHeading, headings, rows), explained);
}

function yearsTable({ ages, present, year, other }, [own, ...others], years) {
  const hasBand = years.some((each) => hasInterval(own.series.get(each)));
  const rows = years.filter((each) => isTabled(each, years.length, present, year)).map((each) => {
    const point = own.series.get(each);
    const beside = others.map(({ area, series }) => {
      const theirs = series.get(each);
      if (area === other) return withBasis(theirs);
      if (!theirs || each <= site.lastPastYear) return "";
      return `${numberText(theirs.persons)} (${signedText(theirs.persons - point.persons)})`;
    });
    const cells = [each, numberText(point.persons), ...hasBand ? [intervalText(point)] : [], words.bases[point.basis]];
    return { cells: [...cells, ...beside], style: each === year && "marked" };
  });
  const headings = [words.year, own.label || words.persons, ...hasBand ? [words.range] : [], words.basis];
  const beside = others.map(({ area, label }) => area === other ? label : say("withGap", { name: label }));
  const heading = say("yearsHeading", { ages: agesText(ages) });
  return section(heading, table(heading, [...headings, ...beside], rows));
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
  const { area, other, ages, present, scenario } = state;
  const lines = await linesOf(state);
  const [own] = lines;
  const years = shownYears(state, [...own.series.values()]).map((point) => point.year);
  const isIndex = Boolean(other) && lines.every(({ series }) => series.get(present).persons > 0);
  const subject = [
    agesText(ages),
    isIndex && [area, other].map(titleText).join(words.and),
    isIndex && say("indexOf", { year: present }),
  ].filter(Boolean).join(", ");
  const title = headingIn(subject, scenario);
  const [summary, map, ...byGroup] = await Promise.all([
    outlook(state, own.series),
    !isFirstPage(state) && locator({ ...state, division: state.divisions[0] }),
    ...Object.keys(site.groups).map(async (group) => [group, await seriesOf(area, group, scenario)]),
  ]);
  const groupYears = [...new Set(comparedYears(state))];
  const rowsOf = (each, group, shown) =>
    pointsOf(each, shown).map(({ year, persons, low, high, basis }) => ({
      scenario: each.scenario,
      year,
      area: each.area,
      age_group: agesText(group),
      persons,
      low,
      high,
      unit: words.personsOnDay,
      basis,
      ...isIndex && { index: group === ages ? Math.round(10 * indexOn(each, present, persons)) / 10 : NaN },
    }));
  const byYear = yearsTable(state, lines, years);
  return {
    summary,
    chart: section(title, linesChart(title, lines, years, state, isIndex), comparisons(lines, years, state)),
    details: [
      groupsTable(state, new Map(byGroup), groupYears),
      lines.length > 1 ? [byYear, map] : columns(byYear, map),
    ],
    fileName: [
      agesText(ages),
      ...[scenario, ...state.overlays].map((each) => each && scenarioText(each)),
      other && titleText(other),
      `${years[0]}-${years.at(-1)}`,
    ],
    rows: () => [
      ...lines.flatMap((each) => rowsOf(each, ages, years)),
      ...byGroup.flatMap(([group, series]) => group === ages ? [] : rowsOf({ ...own, series }, group, groupYears)),
    ],
  };
}
