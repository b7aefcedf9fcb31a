// A field that offers places while the visitor types, for the mouse and the keyboard.

import { byId, html } from "./elements.js";
import { findPlaces, hasPostalCode } from "./finding.js";
import { kindText, nameText, say, words } from "./words.js";

export function searchBox(id, labelKey, pick) {
  let [found, active] = [[], 0];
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
    const content = [nameText(match.area), html("span", { class: "note" }, about)];
    return html("li", { ...attributes, click: () => take(match) }, content);
  }

  function offer(isOpen) {
    list.hidden = !isOpen;
    const excuse = hasPostalCode(field.value) ? words.noPostalCodes : words.notFound;
    list.replaceChildren(...found.length ? found.map(option) : [html("li", { role: "status" }, excuse)]);
    field.setAttribute("aria-expanded", isOpen);
    field.setAttribute("aria-activedescendant", isOpen && found.length ? `${id}-${active}` : "");
  }

  function search() {
    [found, active] = [findPlaces(field.value), 0];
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
