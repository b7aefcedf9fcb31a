// Which places a typed name may mean. The index has each place's spellings, as spelling.py makes them.

import { areas, site } from "./data.js";

const OFFERED = 10;
const KINDS = { state: /state/, district: /^district/, town: /municipality/, municipality: /municipality/ };

function spellingOf(typed) {
  const plain = typed.normalize("NFC").toLowerCase().replaceAll("ß", "ss").replace(/[äöü]/g, "$&e").normalize("NFD");
  let spelling = ` ${plain.replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}]+/gu, " ")} `;
  for (const [short, long] of Object.entries(site.shortForms)) {
    spelling = spelling.replaceAll(` ${short} `, ` ${long} `);
  }
  return spelling.trim();
}

// The typed words as they are, and without a word such as `Bezirk`, which then limits the kind of place.
function readingsOf(spelling) {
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
  const fits = [
    name === typed,
    name.startsWith(`${typed} `),
    name.startsWith(typed),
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
    for (const { rest, kind } of readings) {
      if (!best.area.kinds.some((each) => kind.test(each))) continue;
      for (const [name, alias] of Object.entries(spellings)) {
        const rank = fit(rest, name) + (alias ? 0.5 : 0);
        if (rank < best.rank) best = { ...best, rank, alias };
      }
    }
    return best;
  });
  return found.filter(({ rank }) => rank < Infinity).sort((a, b) => a.rank - b.rank).slice(0, OFFERED);
}

// The best first. Each has its `area`, and an `alias` if it was found by a former name.
export function findPlaces(typed) {
  const spelling = spellingOf(typed.slice(0, 80));
  if (!spelling) return [];
  const close = matches(readingsOf(spelling), closeFit);
  return close.length ? close : matches(readingsOf(spelling), looseFit);
}
