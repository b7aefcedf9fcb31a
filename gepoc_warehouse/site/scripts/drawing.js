// What the charts have in common: colours, strokes, axes and legends.

import { site } from "./data.js";
import { byId, html, svg } from "./elements.js";
import { numberText } from "./words.js";

export const BLUE = "#0b62a0";
export const PALE_BLUE = "#c5def0";
export const INK = "#1c2630";
const SCENARIO_COLOURS = ["#b0548c", "#c25400", "#00805e", "#8a6d00", "#5b3fa8"];
const SCENARIO_DASHES = ["14 4", "10 3 2 3", "3 3", "6 2 2 2 2 2"];

// A scenario looks the same whatever else is shown. Colours and dashes make twenty pairs.
export function scenarioStroke(scenario) {
  const pick = (choices) => choices[site.scenarios.indexOf(scenario) % choices.length];
  return { stroke: pick(SCENARIO_COLOURS), "stroke-dasharray": pick(SCENARIO_DASHES), "stroke-width": 2 };
}

// Charts are drawn at their size on the screen, so that their text is as large on a phone as anywhere.
export const chartWidth = () => Math.max(280, byId("main").clientWidth - 32);

export const plot = (width, height, label, ...children) =>
  svg("svg", { class: "plot", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, children);

export const scale = (from, to, start, end) => (value) => start + (end - start) * (value - from) / (to - from || 1);

// Round whole numbers that enclose the two values in about `count` steps.
export function ticks(lowest, highest, count) {
  const rough = Math.max(1, (highest - lowest) / count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => power * factor >= rough);
  const first = Math.floor(lowest / step);
  const length = Math.max(2, Math.ceil(highest / step) - first + 1);
  return Array.from({ length }, (_, at) => (first + at) * step);
}

export const labelWidth = (value) => 10 + 7.5 * numberText(value).length;

export const text = (x, y, anchor, content, style) =>
  svg("text", { x, y, "text-anchor": anchor, class: style }, content);

export const gridLine = (x1, y1, x2, y2) => svg("line", { class: "grid", x1, y1, x2, y2 });

export const line = (points, stroke) => svg("polyline", { class: "line", points: points.join(" "), ...stroke });

// Each entry has a label, and either a `stroke` or a `fill`, which may be several colours.
export function legend(entries) {
  const items = entries.filter(Boolean).map(({ label, stroke, fill }) => {
    const patch = (each, at, { length }) =>
      svg("rect", { x: 28 * at / length, width: 28 / length, height: 14, fill: each });
    const sample = stroke ? line([[0, 7], [28, 7]], stroke) : [fill].flat().map(patch);
    return html("li", {}, svg("svg", { width: 28, height: 14, "aria-hidden": true }, sample), label);
  });
  return html("ul", { class: "legend" }, items);
}
