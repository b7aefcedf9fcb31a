// A view's figures as a file that a spreadsheet in the visitor's language opens rightly.

import { site } from "./data.js";
import { html } from "./elements.js";
import { scenarioText, titleText, words } from "./words.js";

const PART_LENGTH = 40;

function cellText(value) {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value).replace(".", words.decimal) : "";
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value; // or a spreadsheet would take a name for a formula
  return `"${text.replaceAll('"', '""')}"`;
}

function cellsOf(row) {
  const cells = Object.entries(row).flatMap(([key, value]) => {
    if (key === "area") return [["region_id", value.id], ["name", value.kinds ? titleText(value) : value.name]];
    if (key === "scenario") return [[key, value && scenarioText(value)]];
    return [[key, key === "basis" ? words.bases[value] ?? value : value]];
  });
  const cellsByKey = Object.fromEntries(cells);
  if (site.isSynthetic) cellsByKey.note = [cellsByKey.note, words.synthetic].filter(Boolean).join(" ");
  return cellsByKey;
}

// Without what a file system forbids. Each part is cut short by itself, so that a long title leaves room for the years.
function fileNameOf(parts) {
  const plain = (part) => String(part).replace(/[^\p{L}\p{N}+]+/gu, "-").slice(0, PART_LENGTH).replace(/^-|-$/g, "");
  return `${parts.filter(Boolean).map(plain).join("_")}.csv`;
}

// A view gives `rows()`, whose keys are `area` or those of `words.columns`, such as `basis` and `unit`. Its `fileName`
// lists what tells it from other views of the place: ages or measure, scenario and years.
export function download(state, view) {
  const rows = view.rows().map(cellsOf);
  const keys = [...new Set(rows.flatMap(Object.keys))];
  const lines = [keys.map((key) => words.columns[key]), ...rows.map((row) => keys.map((key) => row[key]))];
  const content = lines.map((each) => each.map(cellText).join(words.separator) + "\r\n");
  const href = URL.createObjectURL(new Blob(["\ufeff", ...content], { type: "text/csv;charset=utf-8" }));
  const name = fileNameOf([titleText(state.area), words.views[state.view], ...view.fileName ?? []]);
  html("a", { href, download: name }).click();
}
