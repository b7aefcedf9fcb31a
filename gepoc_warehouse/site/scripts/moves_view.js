// Why a place changes: births, deaths and migration through the years, and where movers come from and go to.

import { changeOverTime } from "./change.js";
import { lineage, load } from "./data.js";
import { columns, html, note, section, table } from "./elements.js";
import { sum } from "./series.js";
import { numberText, say, titleText, words } from "./words.js";

const EVENTS = ["births", "deaths", "immigrants", "emigrants", "arrivals", "departures"];
const SIDES = ["origins", "destinations"];
const LATEST_YEARS = 5;

// The place's own figures, or else those of the nearest place around it that has some.
async function nearest(area, key) {
  for (const around of lineage(area)) {
    const figures = (await load(`place-${around.number}`))[key];
    const remark = around === area ? "" : say("widerArea", { place: titleText(area), around: titleText(around) });
    if (figures) return { area: around, figures, remark };
  }
  return null;
}

function publishedEvents({ area, figures, remark }, allYears) {
  const years = figures.slice(0, allYears ? Infinity : LATEST_YEARS).map(([year, ...counts]) => (
    { year, counts: Object.fromEntries(EVENTS.map((key, at) => [key, counts[at]])) }
  ));
  const keys = EVENTS.filter((key) => years.some(({ counts }) => counts[key] !== null));
  const rows = years.map(({ year, counts }) => ({ cells: [year, ...keys.map((key) => numberText(counts[key]))] }));
  const heading = `${words.eventsHeading}: ${titleText(area)}`;
  const content = table(heading, [words.year, ...keys.map((key) => words[key])], rows);
  return {
    details: section(heading, remark && note(remark), content, note(words.eventsNote)),
    rows: years.flatMap(({ year, counts }) =>
      keys.filter((key) => counts[key] !== null).map((key) => ({
        year,
        area,
        measure: say("asPublished", { measure: words[key] }),
        value: counts[key],
        unit: words.persons,
        basis: "counted",
        note: remark,
      }))
    ),
  };
}

function mainPartners({ area, figures, remark }) {
  const { first, last, basis, partners } = figures;
  const year = first === last ? first : first + words.to + last;
  const { one, others } = words.partners[partners];
  const nameOf = (partner) => partner ? titleText(partner) : others;
  const tables = SIDES.map((side) => {
    const total = sum(figures[side].map(([, persons]) => persons));
    const rows = figures[side].map(([partner, persons]) => {
      const share = say("percent", { value: numberText(100 * persons / total) });
      return { cells: [nameOf(partner), numberText(persons, persons < 10 ? 1 : 0), share] };
    });
    const content = total ? table(words[side], [one, words.perYear, words.share], rows) : note(words.nobody);
    return html("div", {}, html("h3", {}, words[side]), content);
  });
  const about = say("meanOf", { years: year, basis: words.bases[basis] });
  return {
    details: section(`${words.moversHeading}: ${titleText(area)}`, note(remark, " ", about), columns(tables)),
    rows: SIDES.flatMap((side) =>
      figures[side].map(([partner, value]) => (
        { year, area, measure: words[side], partner: nameOf(partner), value, unit: words.perYear, basis, note: remark }
      ))
    ),
  };
}

export async function movesView(state) {
  const [change, events, movers] = await Promise.all([
    changeOverTime(state),
    nearest(state.area, "events"),
    nearest(state.area, "movers"),
  ]);
  const parts = [change, events && publishedEvents(events, state.allYears), movers && mainPartners(movers)]
    .filter(Boolean);
  return {
    ...change,
    details: parts.length ? parts.map(({ details }) => details) : note(words.noMoves),
    rows: () => parts.flatMap(({ rows }) => rows),
  };
}
