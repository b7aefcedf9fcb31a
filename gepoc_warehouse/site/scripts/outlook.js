// The sentences that a place's page opens with. They go from the earlier year to the later.

import { estateText, forecastSource, isWhatIf } from "./credits.js";
import { lineage, site } from "./data.js";
import { html, note, sentence } from "./elements.js";
import { FEW, hasInterval, seriesOf } from "./series.js";
import {
  agesText,
  fill,
  numberText,
  peopleText,
  percentChange,
  percentText,
  placeText,
  quotable,
  roundedTo,
  roundingStep,
  say,
  scenarioNote,
  scenarioText,
  signedText,
  titleText,
  words,
} from "./words.js";
import { comparedYears } from "./years.js";

const aboutText = (value, isRough) => isRough ? say("roughly", { value: numberText(value) }) : numberText(value);

function growthText(first, last) {
  const percent = percentChange(first.persons, last.persons);
  const isSure = last.basis !== "forecast" || !Number.isFinite(percent);
  return isSure ? percentText(percent) : say("percent", { value: signedText(percent) });
}

function differenceText(first, last) {
  const step = Math.max(roundingStep(first), roundingStep(last));
  const difference = roundedTo(quotable(last) - quotable(first), step);
  const isRough = step > 1 || last.basis === "forecast";
  if (difference === 0) return say(isRough && last.persons > 0 ? "aboutAsMany" : "asMany", { year: first.year });
  const percent = first.persons < FEW ? "" : ` (${growthText(first, last)})`;
  const count = aboutText(Math.abs(difference), isRough);
  return say(difference > 0 ? "more" : "fewer", { count, year: first.year }) + percent;
}

function certaintyText(point, earlier, mood) {
  if (!hasInterval(point)) return point.basis === "forecast" ? words.noInterval : "";
  const [low, high] = [quotable(point, "low"), quotable(point, "high")];
  const told = words.certainty[mood];
  const range = fill(told.range, { low: numberText(low), high: numberText(high) });
  if (point.basis !== "forecast") return range;
  if (Math.min(low, point.low) > earlier.persons) return `${range} ${told.rise}`;
  if (Math.max(high, point.high) < earlier.persons) return `${range} ${told.fall}`;
  // Nobody cannot become fewer, and a range that ends at today's figure leaves only one way open.
  return low < earlier.persons && earlier.persons < high ? `${range} ${told.open}` : range;
}

// Each names its people and its source, so that it can be quoted alone.
function statement({ area, ages, scenario, year }, point, earlier) {
  const isForecast = point.basis === "forecast";
  const mood = isForecast && isWhatIf(scenario) ? "whatIf" : "plain";
  const count = quotable(point);
  const told = sentence(words.stated[mood === "whatIf" ? mood : point.basis], {
    place: placeText(area),
    year: point.year,
    strong: aboutText(count, isForecast && count > 0),
    people: count === 1 ? words.onePerson[ages] ?? say("personAged", { ages: agesText(ages) }) : peopleText(ages),
    source: isForecast && forecastSource(area, scenario, point.year),
    difference: earlier ? `, ${differenceText(earlier, point)}` : "",
  });
  return html("p", {}, told, " ", point.year === year && certaintyText(point, earlier ?? point, mood));
}

async function comparisonText({ area, ages, scenario }, first, last) {
  const changes = await Promise.all(
    lineage(area).slice(1, 3).map(async (around) => {
      const series = await seriesOf(around, ages, scenario);
      return `${titleText(around)} ${growthText(series.get(first), series.get(last))}`;
    }),
  );
  return changes.length > 0 && html("p", {}, say("comparison", { first, last, changes: changes.join(", ") }));
}

async function baseText({ area, ages, scenario }, point) {
  const base = site.scenarios.find(({ name }) => name === scenario.basedOn);
  const other = base && point.basis === "forecast" && (await seriesOf(area, ages, base)).get(point.year);
  if (!other || quotable(other) === quotable(point)) return null;
  const figures = {
    count: numberText(quotable(other)),
    difference: numberText(Math.abs(quotable(point) - quotable(other))),
  };
  return html("p", {}, say("againstBase", { name: scenarioText(base), ...figures }));
}

export async function outlook(state, series) {
  const { present, scenario } = state;
  const [first, last] = comparedYears(state).map((each) => series.get(each));
  const cautions = [
    series.get(present).persons < FEW && words.fewPeople,
    !site.scenarios.length && words.noFuture,
  ].filter(Boolean);
  return [
    statement(state, first),
    first !== last &&
    [
      statement(state, last, first),
      await baseText(state, last),
      estateText(state),
      await comparisonText(state, first.year, last.year),
    ],
    last.basis === "forecast" && scenario.note && note(scenarioNote(scenario)),
    cautions.length > 0 && note(cautions.join(" ")),
  ];
}
