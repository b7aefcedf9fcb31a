// The scenarios' assumptions, side by side and in words, and how far to trust the figures.

import { lineage, site } from "./data.js";
import { html, note, section } from "./elements.js";
import { footing } from "./footing.js";
import { fill, numberText, originText, say, sayCount, scenarioText, words } from "./words.js";

const NAMED_YEARS = 4; // of a longer path, which the CSV file has in full
const DIGITS = {
  total_fertility_rate: 2,
  mean_age_at_childbearing: 1,
  life_expectancy_men: 1,
  life_expectancy_women: 1,
  persons_per_dwelling: 1,
};
const LOCAL = ["extra_dwellings", "persons_per_dwelling", "target_residents"];

// Of the states' assumptions, only those of the place's own state matter here.
function assumptionsFor(area, scenario) {
  const ids = lineage(area).map(({ id }) => id);
  const isNational = (indicator) => scenario.assumptions.some(([each, id]) => each === indicator && id === "AT");
  const isLocalAndShown = (indicator) => indicator === "target_residents" || !scenario.housing.length;
  return scenario.assumptions.filter(([indicator, id]) =>
    LOCAL.includes(indicator)
      ? isLocalAndShown(indicator)
      : ids.includes(id) || (ids.length === 1 && !isNational(indicator))
  );
}

// The years of a path that shape the scenario's future.
function pathAhead(path, lastYear) {
  const start = path.findIndex(([year]) => year >= site.lastPastYear);
  const end = path.findIndex(([year]) => year >= lastYear);
  return path.slice(start, end < 0 ? undefined : end + 1);
}

function assumptionText([indicator, id, name, wholePath], { lastYear }) {
  const path = pathAhead(wholePath, lastYear);
  const [label, digits] = [words.assumptions[indicator].plain, DIGITS[indicator] ?? 0];
  const step = LOCAL.includes(indicator) ? 1 : Math.max(1, Math.ceil((path.length - 1) / (NAMED_YEARS - 1)));
  const named = path.filter((_, at) => at % step === 0 || at === path.length - 1);
  const values = named.map(([year, value]) => say("valueIn", { year, value: numberText(value, digits) }));
  return `${fill(label, { place: id === "AT" ? words.austria : name })}: ${values.join(", ")}.`;
}

const builtIn = (first, last) => first === last ? first : say("interval", { low: first, high: last });

function housingText([place, , first, last, dwellings, size]) {
  const count = Math.abs(dwellings);
  const built = sayCount(dwellings < 0 ? "fewerDwellings" : "moreDwellings", count, {
    place,
    years: builtIn(first, last),
  });
  return size === null ? built : `${built} ${say("dwellingSize", { size: numberText(size, 1) })}`;
}

function measuredErrorText() {
  const percent = (share) => say("percent", { value: numberText(100 * share, 1) });
  return say("measuredError", { mean: percent(site.errors.mean), high: percent(site.errors.high) });
}

// What a scenario of the publisher's sets itself.
function statedRows(area, scenario) {
  const row = (id, name, measure, year, value) => (
    { scenario, year, area: { id, name }, measure, value, basis: words.assumed }
  );
  const label = (indicator, place) => fill(words.assumptions[indicator].plain, { place });
  return [
    ...assumptionsFor(area, scenario).flatMap(([indicator, id, name, path]) =>
      path.map(([year, value]) => row(id, name, label(indicator, name), year, value))
    ),
    ...scenario.housing.flatMap(([name, id, first, last, dwellings, size]) =>
      [["extra_dwellings", dwellings], ["persons_per_dwelling", size]].map(([indicator, value]) =>
        row(id, name, label(indicator, name), builtIn(first, last), value)
      )
    ),
  ];
}

export function aboutView({ area }) {
  const list = (items) => html("ul", {}, items.map((each) => each && html("li", {}, each)));
  const scenarios = site.scenarios.map((scenario) => [
    html("h3", {}, scenarioText(scenario)),
    scenario.note && html("p", {}, scenario.note),
    html("p", {}, originText(scenario)),
    list([
      ...assumptionsFor(area, scenario).map((each) => assumptionText(each, scenario)),
      ...scenario.housing.map(housingText),
    ]),
  ]);
  const trust = [
    ...words.trust,
    words[site.hasFullIntervals ? "fullIntervals" : "partialIntervals"],
    site.hasFullIntervals && [measuredErrorText(), site.method === "paper" && ` ${words.errorOfOtherMethod}`],
    site.method === "paper" && words.fixedShare,
  ];
  const compared = footing(area);
  return {
    details: [
      compared.drawn,
      section(words.scenariosHeading, note(scenarios.length ? words.scenariosNote : words.noFuture), scenarios),
      section(words.trustHeading, list(trust)),
    ],
    rows: () => [...compared.rows, ...site.scenarios.flatMap((scenario) => statedRows(area, scenario))],
  };
}
