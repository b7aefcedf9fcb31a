// What the visitor has chosen. It lives in the address, so that every view can be shared.

import { allMunicipalities, areas, divisions, lineage, site } from "./data.js";
import { placeWithId } from "./finding.js";
import { presentOf } from "./series.js";

export const VIEWS = ["time", "pyramid", "parts", "moves", ...site.hasNeeds ? ["households"] : [], "about"];
export const MEASURES = site.measures;
const YEARS_AHEAD = 10;

// Browsers allow only some hundred changes of the address in half a minute.
const MILLISECONDS_OF_REST = 300;
let dragged = null;

const address = () => dragged?.from === location.hash ? dragged.to : location.hash;

const chosen = () => ({ ...site.start, ...Object.fromEntries(new URLSearchParams(address().slice(1))) });

// The present address with some choices changed. null takes a choice back.
export function addressWith(changes) {
  const entries = Object.entries({ ...chosen(), ...changes }).filter(([, value]) => value !== null);
  return `#${new URLSearchParams(entries)}`;
}

// Whoever picks a municipality while all of them are ranked wants to see its rank.
export function addressOf(area) {
  const { view, division } = chosen();
  const stays = view === "parts" && division === allMunicipalities?.id && allMunicipalities?.parts.includes(area);
  return addressWith({ place: area.id, division: stays ? division : null, rows: null });
}

// A control leaves no trail in the history, so that Back leads to the last place or view.
export const choose = (changes) => location.replace(addressWith(changes));

// Draws at once, and changes the address when the slider rests.
export function drag(changes) {
  clearTimeout(dragged?.timer);
  const [from, to] = [location.hash, addressWith(changes)];
  const timer = setTimeout(() => {
    dragged = null;
    if (from === location.hash) globalThis.history.replaceState(null, "", to);
  }, MILLISECONDS_OF_REST);
  dragged = { from, to, timer };
  dispatchEvent(new Event("hashchange"));
}

const oneOf = (value, allowed) => allowed.includes(value) ? value : allowed[0];

// Its own parts first, then the divisions of the places around it.
function divisionsFor(area) {
  const all = lineage(area).flatMap((whole) => divisions.filter((division) => division.whole === whole));
  const isNear = (division) => division.whole === area || division.parts.includes(area);
  return [...all.filter(isNear), ...all.filter((division) => !isNear(division))];
}

function agesFrom(text = "all") {
  if (Object.hasOwn(site.groups, text)) return text;
  const match = /^(\d+)(?:-(\d+)|\+)$/.exec(text);
  if (!match) return "all";
  const range = [match[1], match[2] ?? site.maxAge].map((age) => Math.min(age, site.maxAge)).sort((a, b) => a - b);
  return Object.keys(site.groups).find((name) => site.groups[name].join() === range.join()) ?? range.join("-");
}

// Whatever the address gets wrong falls back to the usual choice.
export async function readState() {
  const asked = chosen();
  const [place, other] = [asked.place, asked.other].map(placeWithId);
  const area = place ?? areas[site.top];
  const scenario = site.scenarios.find(({ name }) => name === asked.scenario) ?? site.scenarios[0];
  const lastYear = scenario?.lastYear ?? site.lastPastYear;
  const present = await presentOf(area);
  const year = Math.round(Number(asked.year)) || present + (scenario ? YEARS_AHEAD : -YEARS_AHEAD);
  const offered = divisionsFor(area);
  const overlaid = new URLSearchParams(asked.overlay).getAll("s");
  return {
    language: oneOf(asked.lang, [site.language, ...Object.keys(site.words)]),
    unknownPlace: (!place && asked.place) || (!other && asked.other) || null,
    view: oneOf(asked.view, VIEWS),
    area,
    other: other === area ? undefined : other,
    scenario,
    overlays: site.scenarios.filter((each) => each !== scenario && overlaid.includes(each.name)),
    present,
    lastYear,
    year: Math.max(site.firstYear, Math.min(year, lastYear)),
    ages: agesFrom(asked.ages),
    isFreeRange: asked.free === "1",
    allYears: asked.span === "all",
    divisions: offered,
    division: offered.find(({ id }) => id === asked.division) ?? offered[0],
    measure: oneOf(asked.measure, MEASURES),
    show: oneOf(asked.show, ["change", "difference", "value"]),
    sort: oneOf(asked.sort, ["shown", "name", "before", "after", "change"]),
    rowsAtEachEnd: Math.round(Number(asked.rows)) || 0,
    isReversed: asked.reverse === "1",
  };
}
