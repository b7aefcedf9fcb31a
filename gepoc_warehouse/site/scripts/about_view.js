// Each scenario's assumptions in words, and how far to trust the figures.

import { lineage, site } from "./data.js";
import { html, note, section } from "./elements.js";
import { fill, lookUp, numberText, originText, say, scenarioText, words } from "./words.js";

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
  return scenario.assumptions.filter(([indicator, id]) =>
    LOCAL.includes(indicator) || ids.includes(id) || (ids.length === 1 && !isNational(indicator))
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

export function aboutView({ area }) {
  const scenarios = site.scenarios.map((scenario) => [
    html("h3", {}, scenarioText(scenario)),
    html("p", {}, originText(scenario)),
    html("ul", {}, assumptionsFor(area, scenario).map((each) => html("li", {}, assumptionText(each, scenario)))),
  ]);
  const trust = [
    ...words.trust,
    words[site.hasFullIntervals ? "fullIntervals" : "partialIntervals"],
    site.method === "paper" && words.fixedShare,
  ];
  return {
    details: [
      section(words.trustHeading, html("ul", {}, trust.map((each) => each && html("li", {}, each)))),
      section(words.scenariosHeading, note(scenarios.length ? words.scenariosNote : words.noFuture), scenarios),
    ],
    rows: () =>
      site.scenarios.flatMap((scenario) =>
        assumptionsFor(area, scenario).flatMap(([indicator, id, name, path]) =>
          path.map(([year, value]) => (
            {
              scenario,
              year,
              area: { id, name },
              measure: fill(words.assumptions[indicator].plain, { place: name }),
              value,
            }
          ))
        )
      ),
  };
}

export function credits() {
  const publishers = site.publishers.filter(([, licence]) => licence).map(([name, licence]) =>
    `${lookUp(words.publishers, name) ?? name} (${licence})`
  );
  return [
    html("p", {}, say(site.isSynthetic ? "syntheticCredits" : "credits", { publishers: publishers.join("; ") })),
    html("p", {}, say("madeWith", { version: site.version })),
  ];
}
