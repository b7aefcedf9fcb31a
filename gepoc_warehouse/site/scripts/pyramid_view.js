// A place's people by age and sex in one year, with outlines to compare it with.

import { forecastSource } from "./credits.js";
import { rowsByYear, site } from "./data.js";
import { INK, scenarioStroke } from "./drawing.js";
import { html, note, sentence } from "./elements.js";
import { pyramid, SEXES } from "./pyramid_chart.js";
import { leastSure, seriesOf, sum } from "./series.js";
import {
  agesText,
  fill,
  formFor,
  numberText,
  originText,
  quotable,
  say,
  scenarioText,
  titleText,
  words,
} from "./words.js";

const TODAY = { stroke: "#55616c", "stroke-width": 1.5, "stroke-dasharray": "4 2" };
const OTHER_PLACE = { stroke: INK, "stroke-width": 1.5 };
const VILLAGE = 500; // With fewer people, bars of five years are mostly chance.
const SMALL_TOWN = 2000; // With fewer, rounding to whole people shakes a bar by some per cent.

// A map from the year to the men's and the women's bars, `joined` of the stored ones at a time.
async function barsOf(area, scenario, joined) {
  const join = (bars) =>
    Array.from({ length: Math.ceil(bars.length / joined) }, (_, at) => sum(bars.slice(at * joined, (at + 1) * joined)));
  const rows = [...await rowsByYear(`place-${area.number}`, "bars", scenario)];
  return new Map(
    rows.map(([year, row]) => [year, [row.slice(0, row.length / 2), row.slice(row.length / 2)].map(join)]),
  );
}

function scaledTo(total, bars) {
  const factor = total / sum(bars.flat()) || 0;
  return bars.map((half) => half.map((value) => value * factor));
}

// The mean of the years within `reach`, in which nearer ones weigh more, at the year's own total.
function steadied(byYear, year, reach) {
  const near = [...byYear].filter(([each]) => Math.abs(each - year) <= reach);
  const mean = (sex, at) => sum(near.map(([each, bars]) => (reach + 1 - Math.abs(each - year)) * bars[sex][at]));
  const bars = byYear.get(year);
  return scaledTo(sum(bars.flat()), bars.map((half, sex) => half.map((_, at) => mean(sex, at))));
}

// A map from the year to its bars, their basis and the `reach` of their mean, if they are one. Each estimated year is
// rounded to whole people on its own, so the years around it cancel the rounding. Counts and forecasts stay as they are.
async function pyramidsOf(area, scenario, joined, present) {
  const isEdge = (age) => age % site.barYears === 0 || age > site.maxAge;
  const ofWholeBars = Object.keys(site.groups).filter((name) =>
    isEdge(site.groups[name][0]) && isEdge(site.groups[name][1] + 1)
  );
  const [byYear, forAnyScenario, ...groups] = await Promise.all([
    barsOf(area, scenario, joined),
    barsOf(area, site.scenarios[0], joined),
    ...ofWholeBars.map((group) => seriesOf(area, group, scenario)),
  ]);
  const isSmall = sum(byYear.get(present).flat()) < SMALL_TOWN;
  return new Map([...byYear].map(([year, bars]) => {
    const basis = leastSure(groups.map((series) => series.get(year)));
    const isRounded = basis === "estimated" && year <= site.lastPastYear && bars.flat().every(Number.isInteger);
    const reach = isSmall && isRounded ? Math.floor((joined * site.barYears - 1) / 2) : 0;
    return [year, { area, scenario, year, basis, reach, bars: reach ? steadied(forAnyScenario, year, reach) : bars }];
  }));
}

// `shown` in the room that the longest of the `wordings` needs.
function steady(tag, shown, wordings) {
  const byLength = new Map(wordings.map((each) => [html("span", {}, each).textContent.length, each]));
  return html("div", { class: "steady" }, [shown, ...byLength.values()].map((each) => html(tag, {}, each)));
}

function pyramidSentence(area, scenario, total, young, old) {
  const countOf = (point, noun) => {
    const count = quotable(point);
    return fill(formFor(words.nouns[noun], count), { count: numberText(count) });
  };
  const parts = { children: countOf(young, "children"), elderly: countOf(old, "people") };
  const among = say([young, old].some(({ basis }) => basis === "estimated") ? "amongEstimated" : "among", parts);
  const source = total.basis === "forecast" && forecastSource(area, scenario, total.year);
  const facts = { year: total.year, source, strong: countOf(total, "people"), among };
  return sentence(words.pyramidSummary[total.basis], facts);
}

export async function pyramidView({ area, other, scenario, overlays, present, year }) {
  const places = other ? [area, other] : [area];
  const sizes = await Promise.all(places.map(async (each) => (await seriesOf(each, "all", scenario)).get(present)));
  const villages = places.filter((_, at) => sizes[at].persons < VILLAGE);
  const joined = villages.length ? 2 : 1;
  const span = joined * site.barYears;
  const layers = await Promise.all([
    { area, scenario },
    ...overlays.map((each) => ({ area, scenario: each, name: scenarioText(each), stroke: scenarioStroke(each) })),
    ...other ? [{ area: other, scenario, name: titleText(other), stroke: OTHER_PLACE }] : [],
  ].map(async (each) => ({ ...each, byYear: await pyramidsOf(each.area, each.scenario, joined, present) })));
  const [{ byYear }, ...further] = layers;

  // Two places are compared by each bar's share of its own place.
  const drawn = ({ bars }) => other ? scaledTo(1000, bars) : bars;
  const dated = (each) => `${each.year} (${words.bases[each.basis]})`;
  const own = byYear.get(year);
  const laidOver = further.filter((each) => each.byYear.has(year) && (each.area === other || year > site.lastPastYear));
  const outlines = [
    ...year === present ? [] : [{ ...byYear.get(present), name: other && titleText(area), stroke: TODAY }],
    ...laidOver.map(({ name, stroke, byYear }) => ({ ...byYear.get(year), name, stroke })),
  ];
  const shown = [own, ...outlines];
  const labelled = (each) => ({
    ...each,
    label: [each.name, dated(each)].filter(Boolean).join(", "),
    drawn: drawn(each),
  });
  const ownName = [other && titleText(area), year > site.lastPastYear && scenarioText(scenario)].filter(Boolean);
  // The axis fits every year, so it stays still while they move.
  const widest = Math.max(
    ...layers.flatMap((layer) => [...layer.byYear.values()].map((each) => Math.max(...drawn(each).flat()))),
  );
  const agesOf = (at) => [at * span, Math.min(at * span + span - 1, site.maxAge)];
  const barText = (at) => agesOf(at)[1] === site.maxAge ? `${at * span}+` : agesOf(at).join("–");

  const series = await Promise.all(["all", "0-14", "65+"].map((ages) => seriesOf(area, ages, scenario)));
  const summaryOf = (at) => pyramidSentence(area, scenario, ...series.map((each) => each.get(at)));
  const headingOf = (at) =>
    say(other ? "sharesHeading" : "pyramidHeading", { year: at, basis: words.bases[byYear.get(at).basis] });
  const inRoom = (tag, wording) => steady(tag, wording(year), [...byYear.keys()].map(wording));
  const reach = Math.max(...shown.map((each) => each.reach));
  const notes = [
    reach > 0 && say("steadied", { reach }),
    ...shown.filter((each) => each.year === year && !sum(each.bars.flat())).map((each) =>
      say("nobodyToDraw", { place: titleText(each.area), year })
    ),
    ...villages.map((each) => `${titleText(each)}: ${words.fewPeople}`),
    year > site.lastPastYear && originText(scenario),
  ];
  const main = labelled({ ...own, name: ownName.join(", ") });
  const chart = pyramid(headingOf(year), main, outlines.map(labelled), { widest, barText, isShare: Boolean(other) });
  return {
    summary: inRoom("p", summaryOf),
    chart: html("section", {}, inRoom("h2", headingOf), chart, [...new Set(notes)].map((each) => each && note(each))),
    fileName: [
      year,
      ...[scenario, ...overlays].map((each) => year > site.lastPastYear && scenarioText(each)),
      other && titleText(other),
    ],
    rows: () =>
      shown.flatMap((each) =>
        each.bars.flatMap((half, sex) =>
          half.map((persons, at) => ({
            scenario: each.scenario,
            year: each.year,
            area: each.area,
            sex: words[SEXES[sex].key],
            age_group: agesText(agesOf(at).join("-")),
            persons: Math.round(persons * 10) / 10,
            unit: each.reach ? say("steadiedUnit", each) : words.personsOnDay,
            basis: each.basis,
            ...other && { share_of_place: Math.round(drawn(each)[sex][at] * 10) / 100 },
          }))
        )
      ),
  };
}
