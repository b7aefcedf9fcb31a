// The map and the ranking of a place's parts, for any measure and year.

import { forecastSource, isWhatIf } from "./credits.js";
import { lineage, load, rowsByYear, site } from "./data.js";
import { columns, html, note, noteOf, section, sentence } from "./elements.js";
import { coloursOfChanges, coloursOfLevels, divisionText, mapKey, partsMap, UNRANKED } from "./map.js";
import { questionLinks, widerLinks } from "./questions.js";
import { inOrder, rankingTable, sortedColumn, withRanks } from "./ranking.js";
import { FEW } from "./series.js";
import { MEASURES } from "./state.js";
import {
  agesText,
  numberText,
  originText,
  percentChange,
  percentText,
  roundedTo,
  roundingStep,
  say,
  sayCount,
  scenarioText,
  signedText,
  titleText,
  words,
} from "./words.js";
import { comparedYears, headingIn } from "./years.js";

const isIndicator = (measure) => site.indicators.includes(measure);

const countedUnit = (measure) => measure === "households" ? words.households : words.persons;

export const measureText = (measure) =>
  measure === "households" ? words.households : words.indicators[measure]?.label ?? agesText(measure);

// The options, and the chosen one. An indicator changes only by a difference.
export function showOptions({ measure, show }) {
  const level = ["value", words.level];
  if (isIndicator(measure)) return [[["change", words.change], level], show === "value" ? show : "change"];
  return [[["change", words.change], ["difference", words.changeInNumbers], level], show];
}

function formatsOf(measure, isPercent) {
  if (isIndicator(measure)) {
    const { unit, changeUnit = unit } = words.indicators[measure];
    return {
      units: [unit, changeUnit].map((each) => each.trim() || measureText(measure)),
      finest: 0.1,
      value: (value) => numberText(value, 1) + unit,
      cell: (value) => numberText(value, 1),
      change: (value) => signedText(value, 1) + (Number.isFinite(value) ? changeUnit : ""),
    };
  }
  const unit = countedUnit(measure);
  const whole = (value) => numberText(value);
  const change = isPercent ? percentText : (value) => signedText(value);
  return { units: [unit, isPercent ? "%" : unit], finest: isPercent ? 0.1 : 1, value: whole, cell: whole, change };
}

function measured({ number, isSplit }, measure, scenario) {
  return rowsByYear(isSplit ? `parts-${number}-${MEASURES.indexOf(measure)}` : `parts-${number}`, measure, scenario);
}

// A percentage or a ratio of a few people would take the first and the last places by chance, so it gets no rank.
// Where most parts are that small, all are ranked by their change in numbers.
async function compared({ division, measure, scenario, show }, years, shown) {
  const sizeOf = isIndicator(measure) ? "all" : measure;
  const [byYear, sizes] = await Promise.all([measure, sizeOf].map((each) => measured(division, each, scenario)));
  const count = division.parts.length;
  const sizesThen = sizes.get(years[shown === "after" ? 1 : 0]).subarray(0, count);
  const mayBePercent = !isIndicator(measure) && show !== "difference";
  const areMostSmall = sizesThen.filter((size) => size < FEW).length > count / 2;
  const isPercent = mayBePercent && !areMostSmall;
  const isRelative = isIndicator(measure) ? measure !== "density" : isPercent && shown === "change";
  const rows = division.parts.map((area, at) => {
    const [before, after] = years.map((each) => byYear.get(each)[at]);
    const bases = years.map((each) => site.bases[byYear.get(each)[count + at]]);
    const hasPercent = isPercent && before >= FEW;
    const change = !isPercent ? after - before : hasPercent ? percentChange(before, after) : NaN;
    return { area, before, after, bases, change, isSmall: isRelative && sizesThen[at] < FEW, smallIn: shown };
  });
  return { rows, isPercent, fellBack: mayBePercent && areMostSmall && shown === "change" };
}

function basisText(rows, at) {
  const bases = site.bases.filter((basis) => rows.some((row) => row.bases[at] === basis));
  return bases.length > 1 ? words.partlyEstimated : words.bases[bases[0]] ?? "";
}

function columnsOf(rows, years, formats, isPercent) {
  const level = (key, at) => ({
    heading: [years[at], " ", html("small", {}, basisText(rows, at))],
    cell: (row) => html(row.bases[at] === "estimated" ? "i" : "span", {}, formats.cell(row[key])),
  });
  if (years[0] === years[1]) return { after: level("after", 1) };
  const cell = (row) => isPercent && row.before < FEW ? signedText(row.after - row.before) : formats.change(row.change);
  return { before: level("before", 0), after: level("after", 1), change: { heading: words.change, cell } };
}

function subjectOf({ measure }, rows, years, shown) {
  const [first, last] = years.map((year, at) => {
    const basis = basisText(rows, at);
    return basis ? `${year} (${basis})` : year;
  });
  return `${measureText(measure)}, ${{ before: first, after: last }[shown] ?? say("changeBetween", { first, last })}`;
}

function extremesSentence(subject, ranked, shown, isAscending, figureOf) {
  if (!ranked.length) return say("noFigures", { subject });
  const [strong, last] = [ranked[0], ranked.at(-1)].map((row) => {
    const equals = ranked.filter(({ rank }) => rank === row.rank).length - 1;
    return `${titleText(row.area)} (${figureOf(row)}${equals ? sayCount("tiedWith", equals) : ""})`;
  });
  const sign = Math.sign(ranked[0].change);
  const leads = isAscending ? { "-1": "fallsMost", 1: "risesLeast" } : { 1: "risesMost", "-1": "fallsLeast" };
  const lead = shown === "change" ? leads[sign] ?? "unchanged" : isAscending ? "lowest" : "highest";
  return sentence(words[lead], { subject, strong, last });
}

function csvRows({ measure, scenario }, rows, years, { units }, isPercent) {
  const rounded = (value) => Math.round(100 * value) / 100;
  return rows.map(({ area, rank, before, after, bases, change, isSmall }) => ({
    rank,
    area,
    scenario: years[1] > site.lastPastYear ? scenario : undefined,
    measure: measureText(measure),
    ...years[0] < years[1] && { from_year: years[0], from_value: before, from_basis: words.bases[bases[0]] },
    year: years[1],
    value: after,
    basis: bases[1],
    unit: units[0],
    ...years[0] < years[1] && { difference: rounded(after - before), difference_unit: isPercent ? units[0] : units[1] },
    ...years[0] < years[1] && isPercent && { percent: rounded(change) },
    note: isSmall ? words.tooSmall : undefined,
  }));
}

export async function partsView(state) {
  const { division, measure, scenario, present, year } = state;
  if (!division) return { summary: note(words.noParts), rows: () => [] };
  const years = comparedYears(state);
  const isChange = state.show !== "value" && year !== present;
  const shown = isChange ? "change" : year < present ? "before" : "after";
  const [{ rows, isPercent, fellBack }, { map }] = await Promise.all([
    compared(state, years, shown),
    load(`parts-${division.number}`),
  ]);
  const formats = formatsOf(measure, isPercent);
  const tableColumns = columnsOf(rows, years, formats, isPercent);
  const key = sortedColumn(state, tableColumns, shown);
  const isAscending = key === shown && state.isReversed;
  const ranked = withRanks(rows, shown, isAscending);
  const ordered = inOrder(rows, key, state.isReversed);
  const own = lineage(state.area).map((area) => rows.find((row) => row.area === area)).find(Boolean);

  const format = isChange ? formats.change : formats.value;
  const values = ranked.map((row) => row[shown]);
  const { fillOf, entries } = isChange || measure === "growth"
    ? coloursOfChanges(values, format, formats.finest)
    : coloursOfLevels(values, format);
  const figureOf = (row) => isChange ? tableColumns.change.cell(row) : format(row[shown]);
  const look = (_, at) => ({ fill: rows[at].rank ? fillOf(rows[at][shown]) : UNRANKED, figure: figureOf(rows[at]) });

  // In a sentence, a forecast of people is not given to the last one.
  function quoted(row) {
    if (isIndicator(measure) || year <= site.lastPastYear || (isChange && isPercent)) return figureOf(row);
    const step = roundingStep({ persons: Math.abs(row[shown]), basis: "forecast" });
    return step > 1 ? say("roughly", { value: format(roundedTo(row[shown], step)) }) : figureOf(row);
  }

  const subject = subjectOf(state, rows, years, shown);
  const isForecast = years[1] > site.lastPastYear;
  const sourced = isForecast
    ? say("subjectAccordingTo", { subject, source: forecastSource(division.parts[0], scenario, years[1]) })
    : subject;
  const standing = own?.rank && say("ownRank", {
    place: titleText(own.area),
    rank: numberText(own.rank),
    all: numberText(ranked.length),
    figure: quoted(own),
  });
  const small = rows.filter((row) => row.isSmall).length;
  const remarks = [
    words.indicators[measure]?.meaning,
    fellBack && say("rankedInNumbers", { few: FEW }),
    small && sayCount(isIndicator(measure) ? "smallPlaces" : "smallCounts", small, { few: FEW }),
    isForecast && isWhatIf(scenario) && originText(scenario),
    isForecast && words.rankingIsForecast,
  ];
  const unranked = ranked.length < rows.length && (small ? words.tooSmall : words.noFigure);
  return {
    summary: [
      html("p", {}, extremesSentence(sourced, ranked, shown, isAscending, quoted)),
      standing && html("p", { id: "standing" }, standing),
      own?.isSmall && html("p", { id: "standing" }, say("ownUnranked", { place: titleText(own.area) })),
      noteOf(remarks),
      html("p", { class: "questions" }, questionLinks(state, division), widerLinks(state)),
    ],
    chart: section(
      headingIn(`${divisionText(division)} – ${subject}`, isForecast && scenario),
      columns(
        map && html("div", {}, partsMap(division, map, own?.area, look), mapKey(entries, unranked)),
        rankingTable(state, ordered, tableColumns, key, own),
      ),
      note(rows.some(({ bases }) => bases.includes("estimated")) && words.rankingIsEstimated),
    ),
    fileName: [
      divisionText(division),
      measureText(measure),
      isForecast && scenarioText(scenario),
      [...new Set(years)].join("-"),
      !isChange ? words.level : isPercent ? words.change : words.changeInNumbers,
    ],
    rows: () => csvRows(state, ordered.flat(), years, formats, isPercent),
  };
}
