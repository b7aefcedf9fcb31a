// A field that offers places while the visitor types, for the mouse and the keyboard.

import { byId, html } from "./elements.js";
import { findPlaces, hasPostalCode } from "./finding.js";
import { kindText, say, sayCount, titleText, words } from "./words.js";

const OFFERED = 10;

export function searchBox(id, labelKey, pick) {
  let [found, more, active] = [[], 0, 0];
  const list = html("ul", { id: `${id}-list`, role: "listbox", hidden: "" });
  const roles = { role: "combobox", "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": "false" };
  const field = html("input", { id, type: "search", autocomplete: "off", spellcheck: "false", ...roles });

  function take({ area }) {
    field.value = "";
    offer(false);
    pick(area);
  }

  function option(match, at) {
    const mousedown = (event) => event.preventDefault(); // or the field loses the focus, and the list closes
    const attributes = { id: `${id}-${at}`, role: "option", "aria-selected": String(at === active), mousedown };
    const about = kindText(match.area) + (match.alias ? say("foundAs", { name: match.alias }) : "");
    const content = [titleText(match.area), html("span", { class: "note" }, about)];
    return html("li", { ...attributes, click: () => take(match) }, content);
  }

  function offer(isOpen) {
    list.hidden = !isOpen;
    const excuse = hasPostalCode(field.value) ? words.noPostalCodes : words.notFound;
    list.replaceChildren(...found.length ? found.map(option) : [html("li", { role: "status" }, excuse)]);
    if (more > 0) list.append(html("li", { role: "status", class: "note" }, sayCount("moreMatches", more)));
    field.setAttribute("aria-expanded", isOpen);
    field.setAttribute("aria-activedescendant", isOpen && found.length ? `${id}-${active}` : "");
  }

  function search() {
    const all = findPlaces(field.value);
    [found, more, active] = [all.slice(0, OFFERED), all.length - OFFERED, 0];
    offer(field.value.trim() !== "");
  }

  field.addEventListener("input", search);
  field.addEventListener("focus", search);
  field.addEventListener("blur", () => offer(false));
  field.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") offer(false);
    if (list.hidden || !found.length) return;
    if (event.key === "Enter") take(found[active]);
    if (step) {
      event.preventDefault();
      active = (active + step + found.length) % found.length;
      offer(true);
    }
  });
  byId(`${id}-box`).append(html("label", {}, html("span", { "data-word": labelKey }), field), list);
}
