// Draws the page anew whenever its address changes.

import { aboutView } from "./about_view.js";
import { connectControls, showControls } from "./controls.js";
import { credits, fixedShareText, isWhatIf, siteTitle } from "./credits.js";
import { download } from "./csv.js";
import { areas, document, lineage, Outdated, site } from "./data.js";
import { chartWidth } from "./drawing.js";
import { byId, html, nodes, stackWideTables } from "./elements.js";
import { entry } from "./entry.js";
import { householdsView } from "./households_view.js";
import { movesView } from "./moves_view.js";
import { partsView } from "./parts_view.js";
import { pyramidView } from "./pyramid_view.js";
import { addressOf, addressWith, readState, VIEWS } from "./state.js";
import { timeView } from "./time_view.js";
import { kindText, say, speak, titleText, words } from "./words.js";

const DRAW = {
  time: timeView,
  pyramid: pyramidView,
  parts: partsView,
  moves: movesView,
  households: householdsView,
  about: aboutView,
};
let latest = 0;
let drawn = {};

const put = (id, children) => byId(id).replaceChildren(...nodes(children));

function showProblem(problem, offersReload = false) {
  byId("problem").hidden = !problem;
  put("cause", problem);
  Object.assign(byId("reload"), { hidden: !offersReload, textContent: words.reload });
}

function showBusy(isBusy) {
  byId("main").setAttribute("aria-busy", isBusy);
  byId("loading").hidden = !isBusy;
}

function showFrame({ area, view, language, unknownPlace }) {
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = words[element.dataset.word];
  document.title = `${titleText(area)}: ${words.views[view]} – ${siteTitle()}`;
  put("home", siteTitle());
  byId("synthetic").hidden = !site.isSynthetic;
  byId("home").href = addressWith({ place: areas[site.top].id, view: null, division: null });
  byId("language").href = addressWith({ lang: Object.keys(site.words).find((each) => each !== language) });
  byId("search").placeholder = words.searchExample;
  Object.assign(byId("link"), { hidden: true, title: words.link });
  showProblem(unknownPlace && say("unknownPlace", { id: unknownPlace }));
  put("lineage", lineage(area).slice(1).reverse().map((each) => html("a", { href: addressOf(each) }, titleText(each))));
  put("name", titleText(area));
  put("kind", kindText(area));
  const tab = (each) => ({
    id: `view-${each}`,
    href: addressWith({ view: each }),
    "aria-current": each === view && "page",
  });
  put("views", VIEWS.map((each) => html("a", tab(each), words.views[each])));
  put("shared", []);
}

async function drawPage() {
  const turn = ++latest;
  showBusy(true);
  try {
    const state = await readState();
    speak(state.language, state.scenario && isWhatIf(state.scenario));
    const [view, waysIn] = await Promise.all([DRAW[state.view](state), entry(state)]);
    if (turn !== latest) return; // The visitor has chosen something else meanwhile.
    const focused = document.activeElement.id;
    showFrame(state);
    put("caveat", fixedShareText(state));
    put("credits", credits(state));
    showControls(state);
    for (const id of ["summary", "chart", "details"]) put(id, view[id]);
    put("entry", waysIn);
    stackWideTables();
    byId("csv").hidden = !view.rows().length;
    if (drawn.state && drawn.state.area !== state.area) {
      globalThis.scrollTo(0, 0);
      byId("name").focus();
    } else if (drawn.state && drawn.state.view !== state.view) byId(`view-${state.view}`).focus();
    else if (focused) byId(focused)?.focus({ preventScroll: true });
    drawn = { state, view, width: chartWidth() };
  } catch (error) {
    showProblem(error instanceof Outdated ? words.outdated : say("notLoaded", { cause: error.message }), true);
  }
  if (turn === latest) showBusy(false);
}

async function share() {
  Object.assign(byId("link"), { hidden: false, value: location.href }).select();
  try {
    await navigator.clipboard.writeText(location.href);
    put("shared", words.copied);
  } catch {
    put("shared", words.copyByHand);
  }
}

function start() {
  connectControls();
  byId("csv").onclick = () => download(drawn.state, drawn.view);
  byId("print").onclick = () => globalThis.print();
  byId("share").onclick = share;
  byId("reload").onclick = () => location.reload();
  addEventListener("hashchange", drawPage);
  addEventListener("resize", () => chartWidth() !== drawn.width && drawPage());
  drawPage();
}

// The two newest things that the page uses. The words `browserNeeded` name the browsers that have both.
const isSupported = Boolean(Array.prototype.toSorted && globalThis.DecompressionStream);
Object.assign(byId("needs"), { hidden: isSupported, className: "warning due" });
if (isSupported) start();
else for (const element of document.querySelectorAll("header, main, #loading")) element.hidden = true;
