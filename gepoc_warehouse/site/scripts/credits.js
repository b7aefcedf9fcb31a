// Whose figures these are: the source that a sentence names, the footer, and the line to cite.

import { site } from "./data.js";
import { html, note } from "./elements.js";
import { placeWithId } from "./finding.js";
import { addressWith } from "./state.js";
import { fill, lookUp, numberText, say, scenarioText, titleText, words } from "./words.js";

export const isStateOrCountry = ({ kinds }) => kinds.includes("state") || kinds.includes("country");

// Only the main variant and the trend are meant as what is to be expected.
export const isWhatIf = ({ kind, name }) => kind === "own" || (kind === "official" && name !== "main");

export const siteTitle = () => site.imprint.title ?? words.title;

// Who made a place's figure of a future year. It follows "according to".
export function forecastSource(area, scenario, year) {
  const official = year > scenario.lastOfficialYear ? "continuation" : isStateOrCountry(area) ? "official" : "local";
  return fill(words.madeBy[scenario.kind === "official" ? official : scenario.kind], {
    name: scenarioText(scenario),
    forecast: words.forecastOf[site.isSynthetic ? "synthetic" : "official"],
    publisher: site.imprint.publisher ?? words.unnamedPublisher,
  });
}

// The paper's method has no more than a fixed share for whatever is smaller than a state.
export function fixedShareText({ area, other, view, division }) {
  const shown = [area, ["time", "pyramid"].includes(view) && other, view === "parts" && division?.parts[0]];
  return site.method === "paper" && !shown.filter(Boolean).every(isStateOrCountry) && words.fixedShare;
}

function citation({ area, view, scenario }, date) {
  const { publisher, date: written } = site.imprint;
  const year = written.slice(0, 4);
  const named = scenario && view !== "about" && say("inScenario", { name: scenarioText(scenario) });
  const line = say("citation", {
    work: publisher ? `${publisher} (${year}): ${siteTitle()}` : `${siteTitle()} (${year})`,
    subject: [titleText(area), words.views[view], named].filter(Boolean).join(", "),
    data: words[site.isSynthetic ? "citedSynthetic" : "citedData"],
    date,
  });
  // A path on the visitor's disk is of no use to a reader.
  const isPublished = location.protocol.startsWith("http");
  return isPublished ? `${line} ${location.origin}${location.pathname}${addressWith({})}` : line;
}

export function credits(state) {
  const { publisher, date: written } = site.imprint;
  const date = new Date(written).toLocaleDateString(words.locale, { dateStyle: "long", timeZone: "UTC" });
  const publishers = site.publishers.filter(([, licence]) => licence).map(([name, licence]) =>
    `${lookUp(words.publishers, name) ?? name} (${licence})`
  );
  const official = site.scenarios.filter(({ kind, lastOfficialYear }) => kind === "official" && lastOfficialYear);
  const exception = official.length > 0 && !site.isSynthetic && say("officialCredits", {
    names: official.map((each) => say("quoted", { name: scenarioText(each) })).join(", "),
    year: Math.max(...official.map((each) => each.lastOfficialYear)),
  });
  const data = say(site.isSynthetic ? "syntheticCredits" : "credits", { publishers: publishers.join("; ") });
  return [
    html("p", { id: "imprint" }, say(publisher ? "publishedBy" : "noPublisher", { publisher, date })),
    html("p", {}, html("b", {}, words.citeAs), " ", html("span", { id: "citation" }, citation(state, date))),
    html("p", {}, [data, exception, say("madeWith", { version: site.version })].filter(Boolean).join(" ")),
  ];
}

// The dwellings that the scenario adds to the place, if the first stand by the chosen year.
export function estateText({ area, scenario, year }) {
  const [, , , last, count] = scenario?.housing.find(([, id, first]) => placeWithId(id) === area && first < year) ?? [];
  return count > 0 && note(say("estateAssumed", { count: numberText(count), year: last }));
}
