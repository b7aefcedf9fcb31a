// Which places a typed name may mean. The index has each place's spellings, as spelling.py makes them.

import { areas, lineage, site } from "./data.js";

const KINDS = { state: /state/, district: /^district/, town: /municipality/, municipality: /municipality/ };

function spellingOf(typed) {
  const plain = typed.normalize("NFC").toLowerCase().replaceAll("ß", "ss").replace(/[äöü]/g, "$&e").normalize("NFD");
  let spelling = ` ${plain.replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}]+/gu, " ")} `;
  if (/^[a-z]{2}$/i.test(typed)) return spelling.trim(); // `Gr` is on its way to Graz, and not short for `Groß`
  for (const [short, long] of Object.entries(site.shortForms)) {
    spelling = spelling.replaceAll(` ${short} `, ` ${long} `);
  }
  return spelling.trim();
}

const linkingWords = new RegExp(site.linkingWords, "g");
const compactOf = (spelling) => spelling.replace(linkingWords, "").replaceAll(" ", "");

export const hasPostalCode = (typed) => new RegExp(site.postalCode).test(spellingOf(typed));

// The typed words as they are, and without a state at their end, in which the place must then lie.
function readingsOf(spelling) {
  const readings = kindReadingsOf(spelling);
  for (const state of areas.filter((area) => area.hasPage && area.kinds.includes("state"))) {
    const names = Object.keys(site.spellings[state.number]).join("|");
    const match = new RegExp(`^(.+?)( in| in der| im)? (${names})$`).exec(spelling);
    if (match) readings.push(...kindReadingsOf(match[1]).map((reading) => ({ ...reading, state })));
  }
  return readings;
}

// The words as they are, and without one such as `Bezirk`, which then limits the kind of place.
function kindReadingsOf(spelling) {
  const readings = [{ rest: spelling, kind: /./ }];
  for (const [kind, pattern] of Object.entries(site.wordsByKind)) {
    const forms = [`^(${pattern})( of| stadt)? (?<rest>.+)$`, `^(?<rest>.+?) (${pattern})$`];
    const matches = forms.map((form) => new RegExp(form).exec(spelling)).filter(Boolean);
    readings.push(...matches.map((match) => ({ rest: match.groups.rest, kind: KINDS[kind] })));
  }
  return readings;
}

// How many letters must change for the name to begin with what was typed.
function slips(typed, name) {
  let row = Array.from({ length: name.length + 1 }, (_, at) => at);
  for (const letter of typed) {
    const next = [row[0] + 1];
    for (let at = 0; at < name.length; at++) {
      next.push(Math.min(next[at] + 1, row[at + 1] + 1, row[at] + (letter === name[at] ? 0 : 1)));
    }
    row = next;
  }
  return Math.min(...row);
}

function closeFit(typed, name) {
  const holdsWords = () => typed.split(" ").every((word) => ` ${name}`.includes(` ${word}`));
  const [brief, briefName] = /\d/.test(typed) ? [typed, name] : [compactOf(typed), compactOf(name)];
  const fits = [
    name === typed,
    name.startsWith(`${typed} `),
    briefName === brief,
    name.startsWith(typed),
    briefName.startsWith(brief),
    holdsWords(),
    name.includes(typed),
  ];
  return fits.includes(true) ? fits.indexOf(true) : Infinity;
}

function looseFit(typed, name) {
  const count = /\d/.test(typed) ? Infinity : slips(typed, name);
  return count <= typed.length / 4 ? count : Infinity;
}

function matches(readings, fit) {
  const found = site.spellings.map((spellings, number) => {
    let best = { area: areas[number], rank: Infinity };
    for (const { rest, kind, state } of readings) {
      if (state && !lineage(best.area).includes(state)) continue;
      if (!best.area.kinds.some((each) => kind.test(each))) continue;
      for (const [name, alias] of Object.entries(spellings)) {
        // A name that ends in the state, such as St. Johann in Tirol, goes before others in that state.
        const rank = fit(rest, name) + (alias ? 0.5 : 0) + (state ? 2.25 : 0);
        if (rank < best.rank) best = { ...best, rank, alias };
      }
    }
    return best;
  });
  return found.filter(({ rank }) => rank < Infinity).sort((a, b) => a.rank - b.rank);
}

// The best first. Each has its `area`, and an `alias` if it was found by a former name.
export function findPlaces(typed) {
  const spelling = spellingOf(typed.slice(0, 80));
  if (!spelling) return [];
  if (hasPostalCode(typed)) { // only a region of the user's can be named after one
    return matches([{ rest: spelling, kind: /own region/ }], closeFit);
  }
  const close = matches(readingsOf(spelling), closeFit);
  return close.length ? close : matches(readingsOf(spelling), looseFit);
}

// The place of an address: by the site's own id, or by any other that can mean only one. Capitals do not matter.
export function placeWithId(id) {
  if (!id) return undefined;
  const pages = areas.slice(0, site.pages);
  const spelling = spellingOf(id);
  const isSpelled = (area) => Object.hasOwn(site.spellings[area.number], spelling);
  const isOwn = (area) => isSpelled(area) && !site.spellings[area.number][spelling];
  const tests = [
    (area) => area.id === id,
    (area) => area.id.toLowerCase() === id.trim().toLowerCase(),
    (area) => isOwn(area) && !area.kinds.includes("own region"),
    isOwn,
    isSpelled,
  ];
  const found = pages.filter(tests.find((test) => pages.some(test)) ?? isSpelled);
  return found.length === 1 ? found[0] : undefined;
}
