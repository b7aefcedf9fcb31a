// A map of a place's parts, each of which leads to its own page.

import { legend } from "./drawing.js";
import { html, nodes, svg } from "./elements.js";
import { addressOf } from "./state.js";
import { lookUp, say, titleText, words } from "./words.js";

// ColorBrewer's Blues and PuOr, which the colour-blind can tell apart.
const RISING = ["#eff3ff", "#bdd7e7", "#6baed6", "#3182bd", "#08519c"];
const AROUND_ZERO = ["#b35806", "#e08214", "#fdb863", "#fee0b6", "#f7f7f7", "#d8daeb", "#b2abd2", "#8073ac", "#542788"];
const LIMITS_IN_STEPS = [0.2, 1, 2, 3];
export const UNRANKED = "#7c8893";

export const divisionText = ({ whole, kind }) => `${titleText(whole)}: ${lookUp(words.divisions, kind) ?? kind}`;

// `look` gives a part's fill, and perhaps its figure. To the keyboard and a screen reader the map is one picture, and
// they reach the parts through the ranking. A finger cannot hover, so its first tap only names a part.
export function partsMap(division, { size, paths }, own, look) {
  const shapes = division.parts.map((part, at) =>
    svg("path", { d: paths[at], fill: look(part, at).fill, "data-place": part.hasPage && part.id })
  );
  const outline = division.parts.includes(own) && svg("path", { class: "own", d: paths[division.parts.indexOf(own)] });
  const pointer = svg("path", { class: "pointed" });
  const caption = html("p", { class: "pointed-at on-screen" });
  let [named, isTouch] = [null, false];

  function name(at) {
    const part = named = division.parts[at];
    const { figure } = look(part, at);
    const link = part.hasPage && html("a", { href: addressOf(part) }, say("openPlace", { place: titleText(part) }));
    caption.replaceChildren(...nodes([isTouch && link || titleText(part), figure && `: ${figure}`]));
    pointer.setAttribute("d", paths[at]);
  }

  function point({ target, pointerType }) {
    isTouch = pointerType !== "mouse";
    if (!isTouch && shapes.includes(target)) name(shapes.indexOf(target));
  }

  function click({ target }) {
    const at = shapes.indexOf(target);
    if (at < 0) return;
    if (isTouch && named !== division.parts[at]) name(at);
    else if (division.parts[at].hasPage) location.assign(addressOf(division.parts[at]));
  }

  const frame = { class: "map", viewBox: `0 0 ${size.join(" ")}`, role: "img", "aria-label": divisionText(division) };
  const handlers = { pointerover: point, pointerdown: point, click };
  return [svg("svg", { ...frame, ...handlers }, shapes, outline, pointer), caption];
}

// Both give `fillOf` a value, and the legend's `entries`. Here the classes have about equally many parts.
export function coloursOfLevels(values, format) {
  const sorted = values.toSorted((a, b) => a - b);
  const starts = RISING.map((_, at) => sorted[Math.floor(at * sorted.length / RISING.length)]);
  const fillOf = (value) => RISING[starts.findLastIndex((start) => value >= start)];
  const entries = RISING.map((fill) => {
    const inside = sorted.filter((value) => fillOf(value) === fill);
    return inside.length && { fill, label: [...new Set([inside[0], inside.at(-1)].map(format))].join(words.to) };
  });
  return { fillOf, entries };
}

// The same round limits hold on both sides of zero. The few largest changes do not stretch them.
export function coloursOfChanges(values, format, finest) {
  const large = values.map(Math.abs).sort((a, b) => a - b)[Math.floor(0.9 * values.length)] ?? 0;
  const rough = Math.max(large / 2.5, finest / LIMITS_IN_STEPS[0]);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [5, 3, 2, 1].find((factor) => power * factor <= rough);
  const limits = LIMITS_IN_STEPS.map((steps) => steps * step);
  const classOf = (value) => Math.sign(value) * limits.filter((limit) => Math.abs(value) >= limit).length;
  const used = new Set(values.map(classOf));
  const entries = AROUND_ZERO.map((fill, at) => {
    const level = at - limits.length;
    const [sign, size] = [Math.sign(level) || 1, Math.abs(level)];
    // Among whole numbers, a class ends one before the next begins.
    const [near, far] = [sign * limits[size - 1], sign * (limits[size] - (finest === 1 ? 1 : 0))];
    const ends = new Set((level ? [near, far].sort((a, b) => a - b) : [-far, far]).map((end) => format(end)));
    const isOpen = size === limits.length;
    const label = isOpen ? say(level < 0 ? "orLess" : "orMore", { value: format(near) }) : [...ends].join(words.to);
    return used.has(level) && { fill, label };
  });
  return { fillOf: (value) => AROUND_ZERO[limits.length + classOf(value)], entries };
}

export const mapKey = (entries, unranked) => legend([...entries, unranked && { fill: UNRANKED, label: unranked }]);
