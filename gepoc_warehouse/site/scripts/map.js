// A map of a place's parts, each of which leads to its own page.

import { legend } from "./drawing.js";
import { svg } from "./elements.js";
import { addressOf } from "./state.js";
import { lookUp, titleText, words } from "./words.js";

// ColorBrewer's Blues and PuOr, which the colour-blind can tell apart.
const RISING = ["#eff3ff", "#bdd7e7", "#6baed6", "#3182bd", "#08519c"];
const AROUND_ZERO = ["#b35806", "#f1a340", "#fee0b6", "#d8daeb", "#998ec3", "#542788"];

export const divisionText = ({ whole, kind }) => `${titleText(whole)}: ${lookUp(words.divisions, kind) ?? kind}`;

// `look` gives a part's fill, and perhaps its figure. The keyboard reaches the parts through the ranking.
export function partsMap(division, { size, paths }, own, look) {
  const shapes = division.parts.map((part, at) => {
    const { fill, figure } = look(part, at);
    const title = svg("title", {}, figure ? `${part.name}: ${figure}` : part.name);
    const shape = svg("path", { d: paths[at], fill }, title);
    return part.hasPage ? svg("a", { href: addressOf(part), tabindex: -1 }, shape) : shape;
  });
  const outline = division.parts.includes(own) && svg("path", { class: "own", d: paths[division.parts.indexOf(own)] });
  const frame = { class: "map", viewBox: `0 0 ${size.join(" ")}`, role: "img", "aria-label": divisionText(division) };
  return svg("svg", frame, shapes, outline);
}

// Classes with about equally many parts. If some parts rise and others fall, zero divides the colours.
export function colouring(values, isChange, format) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const split = (some, colours) =>
    colours.map((fill, at) => ({ fill, from: some[Math.floor(at * some.length / colours.length)] }));
  const [falling, rising] = [sorted.filter((value) => value < 0), sorted.filter((value) => value >= 0)];
  const all = isChange && falling.length
    ? [...split(falling, AROUND_ZERO.slice(0, 3)), ...split(rising, AROUND_ZERO.slice(3))]
    : split(sorted, RISING);
  const classOf = (value) => all.findLast(({ from }) => value >= from);
  const entries = all.flatMap((each) => {
    const inside = sorted.filter((value) => classOf(value) === each);
    const ends = new Set([inside[0], inside.at(-1)].map((value) => inside.length && format(value)));
    return inside.length ? [{ fill: each.fill, label: [...ends].join(words.to) }] : [];
  });
  return { fillOf: (value) => classOf(value)?.fill ?? "#fff", key: legend(entries) };
}
