// The ways into the site from its first page: the map, and the questions that a ranking answers.

import { allMunicipalities, areas, load, site } from "./data.js";
import { html, note } from "./elements.js";
import { partsMap } from "./map.js";
import { questionLinks } from "./questions.js";
import { words } from "./words.js";

export const isFirstPage = ({ area, view, divisions }) =>
  !site.files && view === "time" && area === areas[site.top] && divisions[0]?.whole === area;

export async function entry(state) {
  if (!isFirstPage(state)) return null;
  const [division] = state.divisions;
  const { map } = await load(`parts-${division.number}`);
  const links = questionLinks(state, allMunicipalities ?? division, ["growing", "shrinking", "oldest"]);
  return [
    map && [note(words.clickMap), partsMap(division, map, state.area, () => ({ fill: "#dcebf6" }))],
    html("p", { class: "questions" }, links),
  ];
}
