// The chart of any series through the years.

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
import { FEW, hasInterval, leastSure } from "./series.js";
import { choose } from "./state.js";
import { intervalText, numberText, words } from "./words.js";

const STROKES = {
  counted: { "stroke-width": 3.5, "stroke-linecap": "round" },
  estimated: { "stroke-width": 2.5, "stroke-dasharray": "0.1 5", "stroke-linecap": "round" },
  forecast: { "stroke-width": 2.5, "stroke-dasharray": "8 5" },
};
const [LETTER_WIDTH, LONGEST_NAME] = [7.5, 22];

const hasValue = (point) => Number.isFinite(point?.persons);

// Runs of years with one basis. A step between two years is only as sure as the less sure of them.
function runsOf(points) {
  const runs = [];
  points.slice(1).forEach((point, at) => {
    if (!hasValue(point) || !hasValue(points[at])) return;
    const basis = leastSure([points[at], point]);
    if (runs.at(-1)?.basis !== basis || runs.at(-1).points.at(-1) !== points[at]) {
      runs.push({ basis, points: [points[at]] });
    }
    runs.at(-1).points.push(point);
  });
  return runs;
}

// Where several lines show their basis, colours tell the lines apart and grey samples explain the dashes.
function timeLegend(points, overlays, name) {
  const coloured = overlays.filter(({ colour }) => colour);
  const all = [points, ...coloured.map((each) => each.points)].flat().filter(hasValue);
  const isNamed = name && coloured.length > 0;
  const bases = Object.keys(STROKES).filter((basis) => all.some((point) => point.basis === basis)).map((basis) => ({
    label: words.bases[basis] + (name && !isNamed && basis === "forecast" ? `: ${name}` : ""),
    stroke: { ...STROKES[basis], stroke: isNamed ? "#8b959e" : BLUE },
  }));
  const lines = [...isNamed ? [{ label: name, colour: BLUE }] : [], ...overlays].map(({ label, colour, stroke }) => (
    { label, stroke: stroke ?? { ...STROKES.counted, stroke: colour } }
  ));
  const band = points.some(hasInterval) && { label: words.band, fill: PALE_BLUE };
  return legend([...isNamed ? [...lines, ...bases] : [...bases, ...lines], band]);
}

// A point has a year, a basis, its value as `persons`, and may have a low, a high and a `tip`. NaN leaves a gap.
// `overlays` are further lines, each with a label, points, and either a `stroke` or a `colour` that shows their basis.
// `year` is marked if the line has it. `name` tells the main line from the others.
export function timeChart(label, points, overlays, year, { name, isIndex = false } = {}) {
  const width = chartWidth();
  const height = width < 500 ? 270 : 340;
  const known = points.filter(hasValue);
  const bound = (side) => known.map((point) => [point.year, hasInterval(point) ? point[side] : point.persons]);
  const band = [...bound("high"), ...bound("low").reverse()];
  const values = [...band.map(([, value]) => value), ...overlays.flatMap((each) => each.points.map((p) => p.persons))];
  const [lowest, highest] = [Math.min, Math.max].map((pick) => pick(...values.filter(Number.isFinite)));
  // A small place's axis includes zero, or one family would look like a boom.
  const levels = lowest < FEW && !isIndex
    ? ticks(Math.min(0, lowest), Math.max(0, highest), 6)
    : ticks(lowest, highest, 6);
  const [left, right, top, bottom] = [Math.max(...levels.map(labelWidth)), width - 16, 24, height - 24];
  const x = scale(points[0].year, points.at(-1).year, left, right);
  const y = scale(levels[0], levels.at(-1), bottom, top);
  const placed = (each) => each.filter(hasValue).map((point) => [x(point.year), y(point.persons)]);
  const yearWidth = x(1) - x(0);
  const yearStep = [1, 5, 10, 20, 50].find((step) => step * yearWidth >= 44);
  const future = points.findIndex((point) => point.basis === "forecast");
  const futureX = x(points[Math.max(0, future - 1)].year);
  const inYear = (each) => placed(each.filter((point) => point.year === year));

  const byBasis = (each, colour) => [
    runsOf(each).map((run) => line(placed(run.points), { ...STROKES[run.basis], stroke: colour })),
    placed(each.filter(({ basis }) => basis === "counted")).map(([cx, cy]) =>
      svg("circle", { cx, cy, r: 2.5, fill: colour })
    ),
  ];
  const ring = (each, stroke, r) =>
    inYear(each).map(([cx, cy]) => svg("circle", { cx, cy, r, fill: "#fff", stroke, "stroke-width": r - 2 }));

  // The label takes the side on which the other lines leave more room.
  function valueLabel(point) {
    const own = y(point.persons);
    const gaps = overlays.flatMap((each) => inYear(each.points)).map(([, other]) => other - own);
    const room = (side) => Math.min(...gaps.map((gap) => gap * side).filter((gap) => gap > 0));
    const isBelow = room(1) > room(-1) && own + 22 < bottom;
    const whose = name?.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const subject = [whose, (!whose || width >= 500) && year].filter(Boolean).join(", ");
    const content = `${subject}: ${isIndex ? "Index " : ""}${numberText(point.persons)}`;
    const half = content.length * LETTER_WIDTH / 2;
    const middle = Math.min(Math.max(x(year), left + half), width - half);
    return text(middle, own + (isBelow ? 22 : -12), "middle", content, "value main-line");
  }

  const chart = plot(width, height, label, [
    future >= 0 && svg("rect", { x: futureX, y: top, width: right - futureX, height: bottom - top, fill: "#f5f7f9" }),
    svg("polygon", { points: band.map(([at, value]) => [x(at), y(value)]).join(" "), fill: PALE_BLUE }),
    levels.map((at) => [gridLine(left, y(at), right, y(at)), text(left - 8, y(at) + 4, "end", numberText(at))]),
    points.filter((point) => point.year % yearStep === 0).map(({ year: at }) => [
      gridLine(x(at), bottom, x(at), bottom + 5),
      text(x(at), height - 4, "middle", at),
    ]),
    future >= 0 && text(right - 6, bottom - 8, "end", words.bases.forecast),
    overlays.map((each) => each.colour ? byBasis(each.points, each.colour) : line(placed(each.points), each.stroke)),
    byBasis(points, BLUE),
    overlays.map((each) => ring(each.points, each.colour ?? each.stroke.stroke, 4)),
    ring(points, BLUE, 5),
    known.filter((point) => point.year === year).map(valueLabel),
    known.map((point) => {
      const strip = { x: x(point.year) - yearWidth / 2, y: top, width: yearWidth, height: bottom - top };
      const tip = [`${point.year}: ${numberText(point.persons)}`, words.bases[point.basis], intervalText(point)];
      const title = svg("title", {}, point.tip ?? tip.filter(Boolean).join(", "));
      return svg("rect", { ...strip, fill: "transparent", click: () => choose({ year: point.year }) }, title);
    }),
  ]);
  return [chart, timeLegend(points, overlays, name)];
}
