// Small builders of elements. Whatever they are given stays text.

import { document } from "./data.js";

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value);
  }
  element.append(...nodes(children));
  return element;
}

export const nodes = (children) => [children].flat(Infinity).filter((child) => child || child === 0);

export const byId = (id) => document.getElementById(id);

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const note = (...text) => html("p", { class: "note" }, text);

// One note of those sentences that apply.
export const noteOf = (sentences) => note(sentences.filter(Boolean).join(" "));

export const section = (heading, ...children) => html("section", {}, html("h2", {}, heading), children);

export const columns = (...children) => html("div", { class: "columns" }, children);

// A sentence of the words, in which the value called `strong` stands out.
export const sentence = (text, values) =>
  text.split(/\{(\w+)\}/).map((part, at) =>
    at % 2 === 0 ? part : part === "strong" ? html("strong", {}, values[part]) : String(values[part])
  );

// A heading is text or a finished cell. A row has `cells`, and may have a `style`.
export function table(label, headings, rows) {
  const head = headings.map((heading) => heading.tagName ? heading : html("th", { scope: "col" }, heading));
  const figure = (cell, at) => html("td", { "data-label": head[at + 1].textContent }, cell);
  const body = rows.map(({ cells: [first, ...others], style }) =>
    html("tr", { class: style }, html("th", { scope: "row" }, first), others.map(figure))
  );
  const content = html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body));
  return html("div", { class: "scroll", role: "region", tabindex: 0, "aria-label": label }, content);
}

export function stackWideTables() {
  const wide = [...document.querySelectorAll(".scroll")].filter((each) => each.scrollWidth > each.clientWidth);
  for (const each of wide) each.classList.add("stacked");
}
