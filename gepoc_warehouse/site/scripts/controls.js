// The controls. They stay in the page while the views change, so that they keep the focus.

import { document, site } from "./data.js";
import { byId, html } from "./elements.js";
import { divisionText } from "./map.js";
import { measureText, showOptions } from "./parts_view.js";
import { searchBox } from "./search_box.js";
import { ageRange } from "./series.js";
import { addressOf, addressWith, choose, drag, MEASURES } from "./state.js";
import { agesText, say, scenarioText, titleText, words } from "./words.js";

let agesInFields = null;

// From 6 to 9, the way to 15 to 18 leads through 15 to 9. That waits for the other field.
function chooseTypedAges() {
  const fields = [byId("from"), byId("to")];
  if (!fields.every((field) => field.reportValidity())) return;
  const [first, last] = fields.map((field) => field.valueAsNumber);
  byId("reversed-ages").hidden = first <= last;
  if (first > last) return;
  agesInFields = `${first}-${last}`;
  choose({ ages: agesInFields, free: 1 });
}

// Ages that came from the fields are not written back, since the visitor may be typing the next.
function showAges(ages, isFree) {
  const range = ageRange(ages);
  if (isFree && range.join("-") === agesInFields) return;
  agesInFields = range.join("-");
  range.forEach((value, at) => Object.assign(byId(at ? "to" : "from"), { value, max: site.maxAge }));
  byId("reversed-ages").hidden = true;
}

export function connectControls() {
  const on = (id, event, changes) => byId(id).addEventListener(event, ({ target }) => choose(changes(target)));
  for (const id of ["year", "scenario", "division"]) on(id, "change", ({ value }) => ({ [id]: value }));
  for (const id of ["measure", "show"]) {
    on(id, "change", ({ value }) => ({ [id]: value, sort: null, reverse: null, rows: null }));
  }
  byId("slider").addEventListener("input", ({ target }) => drag({ year: target.value }));
  on("ages", "change", ({ value }) => value === "free" ? { free: 1 } : { ages: value, free: null });
  on("span", "change", ({ checked }) => ({ span: checked ? "all" : null }));
  byId("range").addEventListener("change", chooseTypedAges);
  on("scenarios", "change", () => {
    const ticked = [...byId("scenarios").querySelectorAll(":checked")].map(({ value }) => ["s", value]);
    return { overlay: String(new URLSearchParams(ticked)) || null };
  });
  searchBox("search", "search", (area) => location.assign(addressOf(area)));
  searchBox("other", "overlayPlace", (area) => choose({ other: area.id }));
  byId("search-box").hidden = Boolean(site.files);
}

function setOptions(id, options, value) {
  const select = byId(id);
  const signature = JSON.stringify(options);
  if (select.signature !== signature) {
    select.replaceChildren(...options.map(([key, label]) => html("option", { value: key }, label)));
  }
  Object.assign(select, { signature, value });
}

export function showControls(state) {
  for (const element of document.querySelectorAll("[data-views]")) {
    element.hidden = !element.dataset.views.split(" ").includes(state.view);
  }
  const isFree = state.isFreeRange || !Object.hasOwn(site.groups, state.ages);
  const groups = Object.keys(site.groups).map((name) => [name, agesText(name)]);
  setOptions("ages", [...groups, ["free", words.freeRange]], isFree ? "free" : state.ages);
  byId("range").hidden ||= !isFree;
  showAges(state.ages, isFree);

  const years = Array.from({ length: state.lastYear - site.firstYear + 1 }, (_, at) => site.firstYear + at);
  setOptions("year", years.map((year) => [year, year]), state.year);
  Object.assign(byId("slider"), { min: site.firstYear, max: state.lastYear, value: state.year });
  byId("span").checked = state.allYears;

  setOptions("division", state.divisions.map((each) => [each.id, divisionText(each)]), state.division?.id);
  setOptions("measure", MEASURES.map((each) => [each, measureText(each)]), state.measure);
  setOptions("show", ...showOptions(state));

  setOptions("scenario", site.scenarios.map((each) => [each.name, scenarioText(each)]), state.scenario?.name);
  byId("scenarios").hidden ||= site.scenarios.length < 2;
  byId("scenario").parentElement.hidden ||= site.scenarios.length < 2;
  const boxes = site.scenarios.filter((each) => each !== state.scenario).map((each, at) => {
    const box = { id: `overlay-${at}`, type: "checkbox", value: each.name, checked: state.overlays.includes(each) };
    return html("label", { class: "check" }, html("input", box), scenarioText(each));
  });
  byId("overlay-list").replaceChildren(...boxes);
  const textContent = state.other ? say("removeOther", { place: titleText(state.other) }) : "";
  Object.assign(byId("no-other"), { href: addressWith({ other: null }), textContent }).hidden ||= !state.other;
}
