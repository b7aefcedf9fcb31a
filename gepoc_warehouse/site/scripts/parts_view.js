// The map and the ranking of a place's parts, for any measure and year.

import { lineage, load, rowsByYear, site } from "./data.js";
import { columns, html, note, section, sentence, table } from "./elements.js";
import { colouring, divisionText, partsMap } from "./map.js";
import { addressOf, addressWith, MEASURES } from "./state.js";
import { agesText, numberText, percentChange, percentText, say, scenarioText, signedText, words } from "./words.js";

const PRINTED_ROWS = 30; // so that the view fits two pages
const QUESTIONS = { ageing: "median_age", growing: "all", pupils: "6-9", care: "80+" };

export const measureText = (measure) => words.indicators[measure]?.label ?? agesText(measure);

// People change by a percentage, and an indicator by a difference.
function formatsOf(measure) {
  if (!site.indicators.includes(measure)) {
    return { changeOf: percentChange, value: numberText, cell: numberText, change: percentText };
  }
  const { unit, changeUnit = unit } = words.indicators[measure];
  return {
    changeOf: (from, to) => to - from,
    value: (value) => numberText(value, 1) + unit,
    cell: (value) => numberText(value, 1),
    change: (value) => signedText(value, 1) + changeUnit,
  };
}

function questions(state) {
  const links = Object.entries(QUESTIONS).filter(([, measure]) => MEASURES.includes(measure)).map(([key, measure]) => {
    const href = addressWith({ measure, show: null, sort: null, reverse: null });
    return html("a", { id: `question-${key}`, href }, words.questions[key]);
  });
  // From a municipality, the state's districts would otherwise lie hidden in a list.
  const others = state.divisions.filter((each) =>
    each !== state.division && each.kind === "districts" && each.whole.parent !== null
  );
  const wider = others.map((each) =>
    html(
      "a",
      { id: "wider", href: addressWith({ division: each.id }) },
      say("compareParts", { place: each.whole.name }),
    )
  );
  return html("p", { class: "questions" }, links, wider);
}

function ranking(state, rows, years, formats, shown) {
  const key = state.sort === "shown" ? shown : state.sort;
  const sortable = (value) => Number.isFinite(value) ? value : -Number.MAX_VALUE;
  const order = key === "name"
    ? (a, b) => a.area.name.localeCompare(b.area.name, "de")
    : (a, b) => sortable(b[key]) - sortable(a[key]);
  const sorted = rows.toSorted((a, b) => state.isReversed ? order(b, a) : order(a, b));
  const labels = { name: words.place, before: years[0], after: years[1], change: words.change };
  const names = years[0] === years[1] ? ["name", "after"] : Object.keys(labels);
  const headings = names.map((name) => {
    const direction = (name === "name") !== state.isReversed ? "ascending" : "descending";
    const href = addressWith({ sort: name, reverse: name === key && !state.isReversed ? 1 : null });
    const link = html("a", { id: `sort-${name}`, href }, labels[name]);
    return html("th", { scope: "col", "aria-sort": name === key && direction }, link);
  });
  const around = lineage(state.area);
  const body = sorted.map(({ area, before, after, change }, at) => {
    const name = area.hasPage ? html("a", { href: addressOf(area) }, area.name) : area.name;
    const cells = { name, before: formats.cell(before), after: formats.cell(after), change: formats.change(change) };
    const style = around.includes(area) ? "marked" : at >= PRINTED_ROWS && "on-screen";
    return { cells: names.map((each) => cells[each]), style };
  });
  const cut = say("printedRows", { shown: PRINTED_ROWS, all: rows.length });
  const remark = rows.length > PRINTED_ROWS && html("p", { class: "note in-print" }, cut);
  return html("div", { class: "ranking" }, table(words.ranking, headings, body), remark);
}

export async function partsView(state) {
  const { division, measure, scenario, present, year } = state;
  if (!division) return { summary: note(words.noParts), rows: () => [] };
  const file = `parts-${division.number}`;
  const [byYear, { map }] = await Promise.all([rowsByYear(file, measure, scenario), load(file)]);
  const years = [Math.min(present, year), Math.max(present, year)];
  const formats = formatsOf(measure);
  const rows = division.parts.map((area, at) => {
    const [before, after] = years.map((each) => byYear.get(each)[at]);
    return { area, before, after, change: formats.changeOf(before, after) };
  });
  const isChange = state.show === "change" && year !== present;
  const shown = isChange ? "change" : year < present ? "before" : "after";
  const format = isChange ? formats.change : formats.value;
  const known = rows.filter((row) => Number.isFinite(row[shown])).sort((a, b) => b[shown] - a[shown]);
  const { fillOf, key } = colouring(known.map((row) => row[shown]), isChange, format);
  const look = (_, at) => ({ fill: fillOf(rows[at][shown]), figure: format(rows[at][shown]) });
  const when = isChange ? say("changeBetween", { first: years[0], last: years[1] }) : year;
  const subject = `${measureText(measure)}, ${when}`;
  const named = (row) => `${row.area.name} (${format(row[shown])})`;
  const lead = !isChange ? "highest" : known[0]?.change > 0 ? "risesMost" : "fallsLeast";
  const extremes = known.length
    ? sentence(words[lead], { subject, strong: named(known[0]), last: named(known.at(-1)) })
    : say("noFigures", { subject });
  const forecast = year > site.lastPastYear && say("rankingIsForecast", { name: scenarioText(scenario) });
  return {
    summary: [html("p", {}, extremes), note(words.indicators[measure]?.meaning, " ", forecast), questions(state)],
    chart: section(
      `${divisionText(division)} – ${subject}`,
      columns(
        map && html("div", {}, partsMap(division, map, state.area, look), key),
        ranking(state, rows, years, formats, shown),
      ),
    ),
    rows: () =>
      [...new Set(years)].flatMap((each) =>
        division.parts.map((area, at) => (
          { scenario, year: each, area, measure: measureText(measure), value: byYear.get(each)[at] }
        ))
      ),
  };
}
