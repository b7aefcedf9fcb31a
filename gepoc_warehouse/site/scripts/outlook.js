// The sentences that a place's page opens with.

import { lineage, site } from "./data.js";
import { html, note, sentence } from "./elements.js";
import { FEW, hasInterval, seriesOf } from "./series.js";
import { numberText, peopleText, percentChange, percentText, say, titleText, words } from "./words.js";

function differenceText(now, then) {
  const difference = then.persons - now.persons;
  if (difference === 0) return say("asMany", { year: now.year });
  const percent = now.persons < FEW ? "" : ` (${percentText(percentChange(now.persons, then.persons))})`;
  return say(difference > 0 ? "more" : "fewer", { count: numberText(Math.abs(difference)), year: now.year }) + percent;
}

function certaintyText(now, then) {
  if (!hasInterval(then)) return then.basis === "forecast" ? words.noInterval : "";
  const range = say("likelyRange", { low: numberText(then.low), high: numberText(then.high) });
  if (then.year < now.year) return range;
  return `${range} ${words[then.low > now.persons ? "likelyRise" : then.high < now.persons ? "likelyFall" : "open"]}`;
}

async function comparisonText({ area, ages, scenario }, years) {
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const changes = await Promise.all(
    lineage(area).slice(1, 3).map(async (around) => {
      const series = await seriesOf(around, ages, scenario);
      return `${titleText(around)} ${percentText(percentChange(series.get(first).persons, series.get(last).persons))}`;
    }),
  );
  return changes.length ? say("comparison", { first, last, changes: changes.join(", ") }) : "";
}

export async function outlook(state, series) {
  const { area, ages, present, year } = state;
  const [now, then] = [series.get(present), series.get(year)];
  const facts = { place: titleText(area), people: peopleText(ages), year: present, strong: numberText(now.persons) };
  const opening = sentence(now.basis === "counted" ? words.todayCounted : words.todayEstimated, facts);
  const expected = { year, strong: numberText(then.persons), difference: differenceText(now, then) };
  const rest = year === present ? [] : [
    [sentence(words.then[then.basis], expected), " ", certaintyText(now, then)],
    await comparisonText(state, [present, year]),
  ];
  const cautions = [
    now.persons < FEW && words.fewPeople,
    !site.scenarios.length && words.noFuture,
    site.method === "paper" && lineage(area).length > 2 && words.fixedShare,
  ].filter(Boolean);
  return [
    [opening, ...rest].map((text) => text && html("p", {}, text)),
    cautions.length > 0 && note(cautions.join(" ")),
  ];
}
