// The chart of a place's people through the years.

import {
  BLUE,
  chartWidth,
  gridLine,
  labelWidth,
  legend,
  line,
  PALE_BLUE,
  plot,
  scale,
  text,
  ticks,
} from "./drawing.js";
import { svg } from "./elements.js";
import { FEW, hasInterval } from "./series.js";
import { choose } from "./state.js";
import { intervalText, numberText, words } from "./words.js";

const STROKES = {
  counted: { stroke: BLUE, "stroke-width": 3.5, "stroke-linecap": "round" },
  estimated: { stroke: BLUE, "stroke-width": 2.5, "stroke-dasharray": "0.1 5", "stroke-linecap": "round" },
  forecast: { stroke: BLUE, "stroke-width": 2.5, "stroke-dasharray": "8 5" },
};

// Runs of years with one basis. A step between two years is only as sure as the less sure of them.
function runsOf(points) {
  const bases = Object.keys(STROKES);
  const runs = [];
  points.slice(1).forEach((point, at) => {
    const basis = bases[Math.max(bases.indexOf(point.basis), bases.indexOf(points[at].basis))];
    if (runs.at(-1)?.basis !== basis) runs.push({ basis, points: [points[at]] });
    runs.at(-1).points.push(point);
  });
  return runs;
}

// `overlays` are further lines, each with a label, a stroke and points.
export function timeChart(label, points, overlays, year) {
  const width = chartWidth();
  const height = width < 500 ? 270 : 340;
  const bound = (side) => points.map((point) => [point.year, hasInterval(point) ? point[side] : point.persons]);
  const band = [...bound("high"), ...bound("low").reverse()];
  const values = [...band.map(([, value]) => value), ...overlays.flatMap((each) => each.points.map((p) => p.persons))];
  const [lowest, highest] = [Math.min, Math.max].map((pick) => pick(...values.filter(Number.isFinite)));
  // A small place's axis starts at zero, or one family would look like a boom.
  const levels = ticks(lowest < FEW ? 0 : lowest, highest, 6);
  const [left, right, top, bottom] = [labelWidth(levels.at(-1)), width - 16, 24, height - 24];
  const x = scale(points[0].year, points.at(-1).year, left, right);
  const y = scale(levels[0], levels.at(-1), bottom, top);
  const placed = (each) => each.map((point) => [x(point.year), y(point.persons)]);
  const yearWidth = x(1) - x(0);
  const yearStep = [1, 5, 10, 20, 50].find((step) => step * yearWidth >= 44);
  const future = points.findIndex((point) => point.basis === "forecast");
  const futureX = x(points[Math.max(0, future - 1)].year);
  const marked = points.find((point) => point.year === year);
  const runs = runsOf(points);
  const counts = points.filter((point) => point.basis === "counted");

  const chart = plot(width, height, label, [
    future >= 0 && svg("rect", { x: futureX, y: top, width: right - futureX, height: bottom - top, fill: "#f5f7f9" }),
    svg("polygon", { points: band.map(([at, value]) => [x(at), y(value)]).join(" "), fill: PALE_BLUE }),
    levels.map((at) => [gridLine(left, y(at), right, y(at)), text(left - 8, y(at) + 4, "end", numberText(at))]),
    points.filter((point) => point.year % yearStep === 0).map(({ year: at }) => [
      gridLine(x(at), bottom, x(at), bottom + 5),
      text(x(at), height - 4, "middle", at),
    ]),
    future >= 0 && text(right - 6, bottom - 8, "end", words.bases.forecast),
    overlays.map((overlay) => line(placed(overlay.points), overlay.stroke)),
    runs.map((run) => line(placed(run.points), STROKES[run.basis])),
    placed(counts).map(([cx, cy]) => svg("circle", { cx, cy, r: 2.5, fill: BLUE })),
    svg("circle", { cx: x(year), cy: y(marked.persons), r: 5, fill: "#fff", stroke: BLUE, "stroke-width": 3 }),
    text(
      x(year),
      y(marked.persons) - 12,
      x(year) > right - 60 ? "end" : x(year) < left + 60 ? "start" : "middle",
      `${year}: ${numberText(marked.persons)}`,
      "value",
    ),
    points.map((point) => {
      const strip = { x: x(point.year) - yearWidth / 2, y: top, width: yearWidth, height: bottom - top };
      const tip = [`${point.year}: ${numberText(point.persons)}`, words.bases[point.basis], intervalText(point)];
      const title = svg("title", {}, tip.filter(Boolean).join(", "));
      return svg("rect", { ...strip, fill: "transparent", click: () => choose({ year: point.year }) }, title);
    }),
  ]);
  const shown = Object.keys(STROKES).filter((basis) => points.some((point) => point.basis === basis));
  const bases = shown.map((basis) => ({ label: words.bases[basis], stroke: STROKES[basis] }));
  return [chart, legend([...bases, points.some(hasInterval) && { label: words.band, fill: PALE_BLUE }, ...overlays])];
}
