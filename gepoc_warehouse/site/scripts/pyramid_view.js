// A place's people by age and sex in one year, with outlines to compare it with.

import { rowsByYear, site } from "./data.js";
import {
  chartWidth,
  gridLine,
  labelWidth,
  legend,
  line,
  OTHER_PLACE,
  overlayStroke,
  plot,
  scale,
  text,
  ticks,
} from "./drawing.js";
import { html, note, section, sentence, svg } from "./elements.js";
import { seriesOf, sum } from "./series.js";
import { agesText, numberText, say, scenarioText, titleText, words } from "./words.js";

const SEXES = [{ key: "men", side: -1, fill: "#7db8e0" }, { key: "women", side: 1, fill: "#f0c060" }];
const TODAY = { stroke: "#1c2630", "stroke-width": 1.5, "stroke-dasharray": "4 2" };
const VILLAGE = 500; // With fewer people, bars of five years are mostly chance.

// A map from the year to the men's and the women's bars, `joined` of the stored ones at a time.
async function barsOf(area, scenario, joined) {
  const join = (bars) =>
    Array.from({ length: Math.ceil(bars.length / joined) }, (_, at) => sum(bars.slice(at * joined, (at + 1) * joined)));
  const rows = [...await rowsByYear(`place-${area.number}`, "bars", scenario)];
  return new Map(
    rows.map(([year, row]) => [year, [row.slice(0, row.length / 2), row.slice(row.length / 2)].map(join)]),
  );
}

function pyramid(label, bars, outlines, widest, barText) {
  const [width, height] = [Math.min(chartWidth(), 760), 400];
  const levels = ticks(0, widest, width < 500 ? 3 : 5);
  const count = bars[0].length;
  const [middle, gap] = [width / 2, 26];
  const reach = scale(0, levels.at(-1), gap, middle - 26);
  const y = scale(0, count, height - 24, 22);
  const isLabelled = (level) => reach(levels[1]) - gap > labelWidth(levels.at(-1)) || levels.indexOf(level) % 2 === 0;
  const halves = SEXES.map(({ key, side, fill }, sex) => {
    const x = (value) => middle + side * reach(value);
    const steps = (values) => values.flatMap((value, at) => [[x(value), y(at)], [x(value), y(at + 1)]]);
    return [
      levels.map((
        at,
      ) => [
        gridLine(x(at), y(0), x(at), y(count)),
        isLabelled(at) && text(x(at), height - 6, "middle", numberText(at)),
      ]),
      text(x(levels.at(-1) / 2), 14, "middle", words[key], "value"),
      bars[sex].map((value, at) => {
        const box = { x: Math.min(x(0), x(value)), y: y(at + 1), width: reach(value) - gap, height: y(0) - y(1) - 1 };
        return svg("rect", { ...box, fill }, svg("title", {}, `${words[key]}, ${barText(at)}: ${numberText(value)}`));
      }),
      outlines.map((outline) => line(steps(outline.bars[sex]), outline.stroke)),
    ];
  });
  const ages = bars[0].map((_, at) => text(middle, y(at + 0.5) + 4, "middle", barText(at)));
  const chart = plot(width, height, label, halves, ages, text(middle, 14, "middle", words.age));
  const frame = html("div", {}, chart, legend(outlines));
  frame.style.cssText = `max-width: ${width}px; margin: auto`; // A host's policy may forbid the attribute.
  return frame;
}

export async function pyramidView({ area, other, scenario, overlays, present, year, allYears }) {
  const totals = await seriesOf(area, "all", scenario);
  const joined = totals.get(present).persons < VILLAGE ? 2 : 1;
  const span = joined * site.barYears;
  const own = await barsOf(area, scenario, joined);
  const bars = own.get(year);
  const outlines = year === present ? [] : [{ label: present, stroke: TODAY, bars: own.get(present), year: present }];
  for (const [at, each] of overlays.entries()) {
    const theirs = (await barsOf(area, each, joined)).get(year);
    if (theirs) outlines.push({ label: scenarioText(each), stroke: overlayStroke(at), bars: theirs, scenario: each });
  }
  if (other) {
    const real = (await barsOf(other, scenario, joined)).get(year);
    const factor = sum(bars.flat()) / sum(real.flat()) || 0;
    const scaled = real.map((half) => half.map((value) => value * factor));
    const label = say("scaledTo", { place: titleText(other), year });
    outlines.push({ label, stroke: OTHER_PLACE, bars: scaled, real, area: other });
  }
  // The axis stays still while the years move.
  const still = [...own].filter(([each]) => allYears || each === year || each >= present - 25).map(([, row]) => row);
  const widest = Math.max(...[...still, ...outlines.map((outline) => outline.bars)].flat(2));
  const agesOf = (at) => [at * span, Math.min(at * span + span - 1, site.maxAge)];
  const barText = (at) => agesOf(at)[1] === site.maxAge ? `${at * span}+` : agesOf(at).join("–");

  const [young, old] = await Promise.all(["0-14", "65+"].map((ages) => seriesOf(area, ages, scenario)));
  const basis = words.bases[young.get(year).basis];
  const [strong, children, elderly] = [totals, young, old].map((series) => numberText(series.get(year).persons));
  const parts = [say("pyramidHeading", { year, basis })];
  if (year > site.lastPastYear) parts.push(say("inScenario", { name: scenarioText(scenario) }));
  return {
    summary: [
      html("p", {}, sentence(words.pyramidSummary, { year, basis, strong, children, elderly })),
      joined > 1 && note(words.fewPeople),
    ],
    chart: section(parts.join(", "), pyramid(parts[0], bars, outlines, widest, barText)),
    rows: () =>
      [{ bars }, ...outlines].flatMap((each) =>
        (each.real ?? each.bars).flatMap((half, sex) =>
          half.map((persons, at) => ({
            scenario: each.scenario ?? scenario,
            year: each.year ?? year,
            area: each.area ?? area,
            sex: words[SEXES[sex].key],
            age_group: agesText(agesOf(at).join("-")),
            persons: Math.round(persons * 10) / 10,
          }))
        )
      ),
  };
}
