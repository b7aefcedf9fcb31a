// The table of a ranking. A long one shows both ends and the visitor's own place.

import { html, table } from "./elements.js";
import { addressOf, addressWith } from "./state.js";
import { numberText, sayCount, titleText, words } from "./words.js";

const ROWS_AT_EACH_END = 45; // so that Austria's districts are whole, and the view fits two printed pages
const NEIGHBOURS = 2;

// The column that gives the order. If the chosen one is not there, it is the one that the map shows.
export const sortedColumn = ({ sort }, columns, shown) => sort === "name" || sort in columns ? sort : shown;

// Equal values share a rank. Returns the rows that have one, in its order.
export function withRanks(rows, shown, isAscending) {
  const ranked = rows.filter((row) => !row.isSmall && Number.isFinite(row[shown]));
  ranked.sort((a, b) => (b[shown] - a[shown]) * (isAscending ? -1 : 1));
  ranked.forEach((row, at) => row.rank = row[shown] === ranked[at - 1]?.[shown] ? ranked[at - 1].rank : at + 1);
  return ranked;
}

// Places without a rank come last in either direction, unless the order is that of another column.
export function inOrder(rows, key, isReversed) {
  const sign = isReversed ? -1 : 1;
  const { compare } = new Intl.Collator("de");
  if (key === "name") return [rows.toSorted((a, b) => sign * compare(a.area.name, b.area.name)), []];
  const isLast = (row) => !Number.isFinite(row[key]) || (row.isSmall && row.smallIn === key);
  const falling = rows.filter((row) => !isLast(row)).sort((a, b) => b[key] - a[key]);
  const sortable = (row) => key === "change" ? row.after - row.before : row[key];
  return [
    sign > 0 ? falling : falling.reverse(), // so that places with equal figures turn round too
    rows.filter(isLast).sort((a, b) => sign * (sortable(b) - sortable(a)) || 0),
  ];
}

// `columns` has a `heading` and a `cell` for each key of a row.
export function rankingTable(state, [ordered, rest], columns, key, own) {
  const headings = Object.entries({ name: { heading: words.rankAndPlace }, ...columns }).map(([name, { heading }]) => {
    const direction = (name === "name") !== state.isReversed ? "ascending" : "descending";
    const href = addressWith({ sort: name, reverse: name === key && !state.isReversed ? 1 : null });
    const link = html("a", { id: `sort-${name}`, href }, heading);
    return html("th", { scope: "col", "aria-sort": name === key && direction }, link);
  });
  const all = [...ordered, ...rest];
  const end = Math.max(ROWS_AT_EACH_END, state.rowsAtEachEnd);
  const ownAt = own ? all.indexOf(own) : Infinity;
  const isShown = (at) =>
    all.length <= 2 * (end + 2 * NEIGHBOURS + 1) || at < end || (at >= ordered.length - end && at < ordered.length) ||
    Math.abs(at - ownAt) <= NEIGHBOURS;
  const body = all.flatMap((row, at) => {
    if (!isShown(at)) {
      if (!isShown(at - 1)) return [];
      const next = all.findIndex((_, later) => later > at && isShown(later));
      const left = sayCount("moreRows", (next < 0 ? all.length : next) - at);
      return { cells: [html("a", { href: addressWith({ rows: 3 * end }) }, left)], style: "gap" };
    }
    const { area, rank } = row;
    const name = area.hasPage ? html("a", { href: addressOf(area) }, titleText(area)) : titleText(area);
    const place = [html("span", { class: "rank" }, rank ? `${numberText(rank)}. ` : "– "), name];
    return { cells: [place, ...Object.values(columns).map(({ cell }) => cell(row))], style: row === own && "marked" };
  });
  const drawn = table(words.ranking, headings, body);
  for (const gap of drawn.querySelectorAll(".gap th")) gap.colSpan = headings.length;
  return html("div", { class: "ranking" }, drawn);
}
