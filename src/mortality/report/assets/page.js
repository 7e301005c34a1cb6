// The choices, the answer at the top, and drawing every figure when a choice changes.

const byId = (id) => document.getElementById(id);
const say = (id, text) => { byId(id).textContent = text; };
const charts = new Map();
let latestUpdate = 0;

/** Fills a list, keeping the reader's choice if it is still on offer. */
function offer(id, options) {
  const chosen = byId(id).value;
  byId(id).replaceChildren(...options.map(([value, text]) => new Option(text, value)));
  if (options.some(([value]) => value === chosen)) byId(id).value = chosen;
  byId(id).disabled = options.length < 2;
}

function childrenOf(areas, code) {
  return areas.filter((area) => area.parent_code === code).sort((a, b) => a.area_name.localeCompare(b.area_name));
}

/** Everything that a figure needs to know about the reader's choices. */
async function currentView(common, areas) {
  const area = byId("area").value;
  const period = common("periods", { period_name: byId("period").value })[0];
  const [ofArea, ofPeriod] = await Promise.all([tables(`area_code ${area}`), tables(`period_name ${period?.period_name}`)]);
  const byCode = new Map(areas.map((one) => [one.area_code, one]));
  const isProvince = byCode.get(area).area_level === "province";
  const towns = isProvince ? childrenOf(areas, area).map((town) => [town.area_code, town.area_name]) : [];
  offer("town", [["", isProvince ? "All towns" : "Pick a province first"], ...towns]);
  const town = byId("town").value;
  const methods = distinct([...METHODS.keys(), ...ofArea("weekly").map((row) => row.method)]);
  offer("method", methods.map((method) => [method, methodName(method)]));
  const seasons = distinct(ofArea("life").map((row) => row.season)).filter((season) => season !== "full_year");
  offer("season", (seasons.length ? seasons : ["jan_to_apr"]).map((season) => [season, seasonName(season)]));

  const build = common("build")[0];
  const [start, end] = [period?.start_date ?? build.first_date, period?.end_date ?? build.last_date].map(Date.parse);
  return {
    common, ofArea, ofPeriod, areas, area, town, period, start, end,
    method: byId("method").value,
    season: byId("season").value,
    periodSeason: seasons.find((season) => period?.period_name.startsWith(`${season}_`)) ?? "full_year",
    year: new Date(end).getUTCFullYear(),
    region: isProvince ? byCode.get(area).parent_code : area,
    events: common("events").filter((event) => Date.parse(event.event_date) >= start && Date.parse(event.event_date) <= end),
    name: (code) => byCode.get(code).area_name,
    holds: (province) => ["IT", province, byCode.get(province).parent_code].includes(area),
  };
}

function showLifeAnswer(view, settings) {
  const rows = observedOrUsual(view, "life", { season: view.periodSeason, sex: "all" });
  const life = rows[0];
  say("life", life?.change == null ? "–" : `${signed(life.change, 2)} years`);
  if (life?.change == null) {
    const isMissing = view.ofArea("life").length && !life?.null_reason;
    return say("life-interval", isMissing ? "The data lacks this year or the reference years in full." : whyNoLife(rows));
  }
  const scope = `${view.town ? `${view.name(view.area)}, ` : ""}${seasonName(view.periodSeason)} ${view.year}`;
  const assumed = life.scenario === "observed" ? "" : ", if the rest of it is as usual";
  say("life-interval", `${signed(life.change_lower, 2)} to ${signed(life.change_upper, 2)}. At birth, ${scope}${assumed}, ` +
    `against ${settings.reference_first_year}–${settings.reference_last_year}.`);
}

function showAnswer(view) {
  const settings = JSON.parse(view.common("build")[0].settings);
  const method = view.town ? "historical_mean" : view.method;
  const row = view.ofPeriod("totals", { method, area_code: view.town || view.area })[0];
  say("subject", `${view.name(view.town || view.area)}, ${longDate(view.start)} to ${longDate(view.end)}`);
  say("excess", row ? signed(row.excess) : "–");
  say("excess-interval", !row ? NO_FIGURE : row.lower === null ? "Too few reference years for an interval."
    : `95% prediction interval: ${signed(row.lower)} to ${signed(row.upper)}`);
  say("p-score", row?.expected ? `${signed((100 * row.excess) / row.expected, 1)}%` : "–");
  say("counts", row ? `${number(row.observed)} deaths, against ${number(row.expected)} expected` : "");
  showLifeAnswer(view, settings);
  say("basis", `Method: ${methodName(method)}${METHODS.has(method) ? `, ${METHODS.get(method)[1]}` : ""}.` +
    (row && !view.town ? ` Towns covered: ${number(row.municipalities)}.` : "") +
    (view.town ? ` Towns have this method only. The figures below are for the province of ${view.name(view.area)}.` : ""));
  const isProvisional = view.end > Date.parse(view.common("build")[0].last_date) - settings.provisional_days * DAY;
  const warnings = [
    view.period?.is_partial && "The data covers only part of this period.",
    isProvisional && "The period's last weeks are provisional: late registrations leave them short.",
    ...view.common("warnings").map((warning) => warning.message),
  ];
  byId("warnings").replaceChildren(...warnings.filter(Boolean).map((text) => element("li", text)));
}

async function drawFigure(figure, view, isCurrent) {
  const [heading, note, holder] = byId(figure.id).children;
  const text = (value) => (typeof value === "function" ? value(view) : value);
  const width = holder.clientWidth;
  const result = await figure.draw(view, width);
  if (!isCurrent()) return;
  [heading.textContent, note.textContent] = [text(figure.title), text(figure.note)];
  charts.get(figure.id)?.finalize();
  const isChart = typeof result !== "string" && !(result instanceof Element);
  const content = isChart ? element("div") : result instanceof Element ? result : element("p", result, "missing");
  if (isChart) {
    const size = result.columns ? {} : { width, autosize: { type: "fit-x", contains: "padding" } };
    const options = { mode: "vega-lite", actions: false, renderer: figure.canvas ? "canvas" : "svg", config: CHART_STYLE };
    charts.set(figure.id, await vegaEmbed(content, { ...size, ...result }, options));
  }
  if (isCurrent()) holder.replaceChildren(content);
}

async function update(common, areas) {
  const thisUpdate = ++latestUpdate;
  const isCurrent = () => thisUpdate === latestUpdate;
  document.body.dataset.state = "drawing";
  const view = await currentView(common, areas);
  if (!isCurrent()) return;
  showAnswer(view);
  for (const { id } of document.querySelectorAll("figure")) {
    await new Promise(setTimeout); // the page stays responsive between figures
    if (!isCurrent()) return;
    await drawFigure(FIGURES.find((figure) => figure.id === id), view, isCurrent).catch((error) => {
      byId(id).lastChild.replaceChildren(element("p", "This figure could not be drawn.", "missing"));
      console.error(id, error);
    });
  }
  if (isCurrent()) document.body.dataset.state = "drawn";
}

async function start() {
  const common = await tables("common");
  const [areas, build] = [common("areas"), common("build")[0]];
  byId("demo").hidden = !build.is_demo;
  say("source", `${build.is_demo ? "Synthetic deaths" : "Deaths from all causes, from the files in the data folder"}, ` +
    `${longDate(build.first_date)} to ${longDate(build.last_date)}.`);
  offer("area", [["IT", "Italy"], ...childrenOf(areas, "IT").flatMap((region) => [
    [region.area_code, `${region.area_name} (region)`],
    ...childrenOf(areas, region.area_code).map((province) => [province.area_code, `\u2003${province.area_name}`]),
  ])]);
  const periods = common("periods").map((period) => period.period_name);
  offer("period", periods.map((name) => [name, words(name)]));
  const firstYear = `year_${JSON.parse(build.settings).reference_last_year + 1}`;
  if (periods.includes(firstYear)) byId("period").value = firstYear;
  for (const figure of FIGURES) {
    const holder = Object.assign(element("figure", "", figure.wide && "wide"), { id: figure.id });
    holder.append(element("h3"), element("p"), element("div", "", "chart"));
    byId(figure.section).querySelector(".figures").append(holder);
  }
  const redraw = () => update(common, areas);
  document.addEventListener("change", redraw);
  let drawnWidth = innerWidth; // a phone's height changes as it scrolls, and needs no redrawing
  addEventListener("resize", () => {
    if (innerWidth !== drawnWidth) redraw();
    drawnWidth = innerWidth;
  });
  await redraw();
}

start();
