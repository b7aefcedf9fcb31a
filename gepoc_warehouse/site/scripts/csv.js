// A view's figures as a file that a spreadsheet in the visitor's language opens rightly.

import { site } from "./data.js";
import { html } from "./elements.js";
import { words } from "./words.js";

function cellText(value) {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value).replace(".", words.decimal) : "";
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value; // or a spreadsheet would take a name for a formula
  return `"${text.replaceAll('"', '""')}"`;
}

function cellsOf(row) {
  const cells = Object.entries(row).flatMap(([key, value]) => {
    if (key === "area") return [["region_id", value.id], ["name", value.name]];
    return [[key, key === "scenario" ? value?.name : key === "basis" ? words.bases[value] : value]];
  });
  return site.isSynthetic ? [...cells, ["note", words.synthetic]] : cells;
}

export function download(name, rows) {
  const cells = rows.map(cellsOf);
  const lines = [cells[0].map(([key]) => words.columns[key]), ...cells.map((row) => row.map(([, value]) => value))];
  const content = lines.map((each) => each.map(cellText).join(words.separator) + "\r\n");
  const href = URL.createObjectURL(new Blob(["\ufeff", ...content], { type: "text/csv;charset=utf-8" }));
  html("a", { href, download: `${name}.csv` }).click();
}
