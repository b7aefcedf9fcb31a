// Text and numbers in the visitor's language. The words themselves stand in `reading/catalogue`.

import { document, lineage, site } from "./data.js";
import { ageRange, FEW, hasInterval } from "./series.js";

let spoken = site.language;
export let words = site.words[spoken];

// A what-if is no forecast, so no legend or heading calls it one.
export function speak(language, isWhatIf) {
  spoken = language;
  words = site.words[language];
  if (isWhatIf) words = { ...words, bases: { ...words.bases, forecast: words.whatIfBasis } };
  document.documentElement.lang = words.locale;
}

// Names are the user's text, so `constructor` must not find what every object inherits.
export const lookUp = (table, key) => Object.hasOwn(table, key) ? table[key] : undefined;

export const fill = (text, values = {}) => text.replace(/\{(\w+)\}/g, (_, name) => values[name]);

export const say = (key, values) => fill(words[key], values);

export function numberText(value, digits = 0) {
  if (!Number.isFinite(value)) return "–";
  const [whole, fraction] = Math.abs(value).toFixed(digits).split(".");
  const sign = value < 0 && Number(value.toFixed(digits)) ? "−" : "";
  return sign + whole.replace(/\B(?=(\d{3})+$)/g, words.thousands) + (fraction ? words.decimal + fraction : "");
}

// Words with a singular are `{ "one": ..., "other": ... }`.
export const formFor = (forms, count) => forms[Math.abs(count) === 1 ? "one" : "other"] ?? forms;

export const sayCount = (key, count, values) =>
  fill(formFor(words[key], count), { count: numberText(count), ...values });

// The largest power of ten within a tenth of the interval's width. A forecast without one keeps three digits.
export function roundingStep(point) {
  const room = hasInterval(point) ? (point.high - point.low) / 10 : point.basis === "forecast" && point.persons / 100;
  return 10 ** Math.floor(Math.log10(Math.max(1, room)));
}

export const roundedTo = (value, step) => Math.round(value / step) * step;

export const quotable = (point, side = "persons") => roundedTo(point[side], roundingStep(point));

export const signedText = (value, digits = 0) =>
  (Number(value.toFixed(digits)) > 0 ? "+" : "") + numberText(value, digits);

export const percentChange = (from, to) => from > 0 ? 100 * (to / from - 1) : NaN;

export const percentText = (value) =>
  !Number.isFinite(value) ? "–" : say("percent", { value: signedText(value, Math.abs(value) < 10 ? 1 : 0) });

export const changeText = (from, to) => from < FEW ? signedText(to - from) : percentText(percentChange(from, to));

export const intervalText = (point) =>
  hasInterval(point) ? say("interval", { low: numberText(point.low), high: numberText(point.high) }) : "";

export function agesText(ages) {
  const [first, last] = ageRange(ages);
  const key = last === site.maxAge ? "agesFrom" : first === last ? "agesOne" : "agesBetween";
  return words.groups[ages]?.label ?? say(key, { first, last });
}

// Such as `children of primary school age (6 to 9)`.
export const peopleText = (ages) => words.groups[ages]?.people ?? say("peopleAged", { ages: agesText(ages) });

export const scenarioText = (scenario) => scenario.texts[spoken].title;

export const scenarioNote = ({ note }) => note && `${words.scenarioNote} ${note}`;

export const originText = (scenario) => scenario.texts[spoken].origin;

const nameText = (area) => area.parent === null && area.id === "AT" ? words.austria : area.name;

// A district often has the name of its main town.
export const titleText = (area) =>
  area.kinds.join() === "district" ? say("districtNamed", { name: area.name }) : nameText(area);

// German says "im Bezirk" and "in der Steiermark".
export function placeText(area) {
  const kind = area.kinds.join() === "district" ? "district" : area.id.includes(":") ? "group" : "other";
  return fill(lookUp(words.inPlace, area.id) ?? words.inPlace[kind], { name: titleText(area) });
}

export function kindText(area) {
  const kinds = area.kinds.map((kind) => words.kinds[kind]);
  const around = lineage(area).slice(1, -1).map(titleText);
  return [kinds.slice(0, -2), kinds.slice(-2).join(words.and), around].flat().join(", ");
}
