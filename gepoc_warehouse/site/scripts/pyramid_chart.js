// The bars of men and women by age, with the outlines that are laid over them.

import { chartWidth, gridLine, labelWidth, legend, line, plot, scale, text, ticks } from "./drawing.js";
import { html, svg } from "./elements.js";
import { numberText, say, words } from "./words.js";

export const SEXES = [{ key: "men", side: -1, fill: "#7db8e0" }, { key: "women", side: 1, fill: "#f0c060" }];

// Shares are drawn in thousandths, since the axis has whole numbers.
export function pyramid(label, own, outlines, { widest, barText, isShare }) {
  const bars = own.drawn;
  const [width, height] = [Math.min(chartWidth(), 760), 400];
  const levels = ticks(0, widest, width < 500 ? 3 : 5);
  const percent = (value, digits) => say("percent", { value: numberText(value / 10, digits) });
  const levelText = (value) => isShare ? percent(value, levels[1] % 10 ? 1 : 0) : numberText(value);
  const tip = (sex, at) => numberText(own.bars[sex][at]) + (isShare ? ` (${percent(bars[sex][at], 1)})` : "");
  const count = bars[0].length;
  const [middle, gap] = [width / 2, 26];
  const reach = scale(0, levels.at(-1), gap, middle - 26);
  const y = scale(0, count, height - 24, 22);
  const isLabelled = (level) =>
    reach(levels[1]) - gap > labelWidth(levels.at(-1)) + (isShare ? 16 : 0) || levels.indexOf(level) % 2 === 0;
  const halves = SEXES.map(({ key, side, fill }, sex) => {
    const x = (value) => middle + side * reach(value);
    const steps = (values) => values.flatMap((value, at) => [[x(value), y(at)], [x(value), y(at + 1)]]);
    return [
      levels.map((
        at,
      ) => [
        gridLine(x(at), y(0), x(at), y(count)),
        isLabelled(at) && text(x(at), height - 6, "middle", levelText(at)),
      ]),
      text(x(levels.at(-1) / 2), 14, "middle", words[key], "value"),
      bars[sex].map((value, at) => {
        const box = { x: Math.min(x(0), x(value)), y: y(at + 1), width: reach(value) - gap, height: y(0) - y(1) - 1 };
        return svg("rect", { ...box, fill }, svg("title", {}, `${words[key]}, ${barText(at)}: ${tip(sex, at)}`));
      }),
      outlines.map((outline) => line(steps(outline.drawn[sex]), outline.stroke)),
    ];
  });
  const ages = bars[0].map((_, at) => text(middle, y(at + 0.5) + 4, "middle", barText(at)));
  const chart = plot(width, height, label, halves, ages, text(middle, 14, "middle", words.age));
  const frame = html("div", {}, chart, legend([{ label: own.label, fill: SEXES.map((sex) => sex.fill) }, ...outlines]));
  frame.style.cssText = `max-width: ${width}px; margin: auto`; // A host's policy may forbid the attribute.
  return frame;
}
