// Counted births, deaths and migration, and where movers come from and go to.

import { lineage, load } from "./data.js";
import { columns, html, note, section, table } from "./elements.js";
import { numberText, say, titleText, words } from "./words.js";

const EVENTS = ["births", "deaths", "immigrants", "emigrants"];
const SIDES = ["origins", "destinations"];

// The place's own figures, or else those of the nearest place around it that has some.
async function nearest(area, key) {
  for (const around of lineage(area)) {
    const figures = (await load(`place-${around.number}`))[key];
    const remark = around !== area && note(say("widerArea", { place: titleText(area), around: titleText(around) }));
    if (figures) return { area: around, figures, remark };
  }
  return null;
}

function eventsTable({ figures, remark }) {
  const rows = figures.map(([year, ...counts]) => ({ cells: [year, ...counts.map((count) => numberText(count))] }));
  const headings = [words.year, ...EVENTS.map((key) => words[key])];
  return section(words.eventsHeading, remark, table(words.eventsHeading, headings, rows), note(words.eventsNote));
}

function partnerTables({ figures, remark }) {
  const tables = SIDES.map((side) => {
    const rows = figures[side].map(([name, persons, share]) => (
      { cells: [name, numberText(persons, persons < 10 ? 1 : 0), say("percent", { value: numberText(100 * share) })] }
    ));
    const content = rows.length
      ? table(words[side], [words.place, words.perYear, words.share], rows)
      : note(words.nobody);
    return html("div", {}, html("h3", {}, words[side]), content);
  });
  const years = say("meanOf", { years: yearsOf(figures), basis: words.bases[figures.basis] });
  return section(words.moversHeading, note(years), remark, columns(tables));
}

const yearsOf = ({ first, last }) => first === last ? first : first + words.to + last;

export async function movesView({ area }) {
  const [events, movers] = await Promise.all([nearest(area, "events"), nearest(area, "movers")]);
  return {
    details: [
      events && eventsTable(events),
      movers && partnerTables(movers),
      !events && !movers && note(words.noMoves),
    ],
    rows: () => [
      ...(events?.figures ?? []).flatMap(([year, ...counts]) =>
        EVENTS.map((key, at) => ({ year, area: events.area, measure: words[key], partner: "", value: counts[at] }))
      ),
      ...SIDES.flatMap((side) =>
        (movers?.figures[side] ?? []).map(([partner, value]) => (
          { year: yearsOf(movers.figures), area: movers.area, measure: words[side], partner, value }
        ))
      ),
    ],
  };
}
