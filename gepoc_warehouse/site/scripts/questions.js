// Links to the rankings that answer common questions.

import { allMunicipalities } from "./data.js";
import { html } from "./elements.js";
import { addressWith, MEASURES } from "./state.js";
import { say, words } from "./words.js";

const QUESTIONS = {
  growing: { measure: "all" },
  shrinking: { measure: "all", reverse: 1 },
  oldest: { measure: "median_age", show: "value" },
  ageing: { measure: "median_age" },
  pupils: { measure: "6-9" },
  care: { measure: "80+" },
};

export function questionLinks({ present, year }, division, keys = Object.keys(QUESTIONS)) {
  return keys.filter((key) => MEASURES.includes(QUESTIONS[key].measure)).map((key) => {
    const asked = { view: "parts", division: division.id, show: null, sort: null, reverse: null, rows: null };
    const when = key === "oldest" ? { year: present } : year === present ? { year: null } : {};
    const href = addressWith({ ...asked, ...QUESTIONS[key], ...when });
    return html("a", { id: `question-${key}`, href }, words.questions[key]);
  });
}

// These would otherwise lie hidden in a list.
export function widerLinks({ divisions, division }) {
  const link = (id, to, text) =>
    to && to !== division && html("a", { id, href: addressWith({ division: to.id }) }, text);
  const districts = divisions.find(({ kind, whole }) => kind === "districts" && whole.parent !== null);
  return [
    link("wider", districts, say("compareParts", { place: districts?.whole.name })),
    link("widest", allMunicipalities, words.allMunicipalities),
  ];
}
