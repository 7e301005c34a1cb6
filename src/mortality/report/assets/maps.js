// Where: maps, and the concentration of the excess.

const EAST_WEST_SCALE = Math.cos((42 * Math.PI) / 180); // a degree of longitude is this much shorter
const UNKNOWN = "#c9ced4";

async function outlines(name) {
  const { grid, shapes } = await part(name);
  const ring = (moves) => {
    let [x, y] = [0, 0];
    const points = [];
    for (let at = 0; at < moves.length; at += 2) {
      points.push([(x += moves[at]) * grid * EAST_WEST_SCALE, (y += moves[at + 1]) * grid]);
    }
    return points;
  };
  return (code) => shapes[code] && { type: "MultiPolygon", coordinates: shapes[code].map((rings) => rings.map(ring)) };
}

/** A feature for each province. It shows its region's row if no province there has one. */
async function provinceFeatures(view, rows) {
  const outline = await outlines("provinces");
  const byArea = new Map(rows.map((row) => [row.area_code, row]));
  const provinces = view.areas.filter((area) => area.area_level === "province" && outline(area.area_code));
  const divided = new Set(provinces.filter((area) => byArea.has(area.area_code)).map((area) => area.parent_code));
  return provinces.map((area) => {
    const code = divided.has(area.parent_code) ? area.area_code : area.parent_code;
    return { ...byArea.get(code), type: "Feature", geometry: outline(area.area_code), name: view.name(code) };
  });
}

/** Grey lies under every area, so that one without a figure does not look like zero. */
function mapLayers({ transform, color }, tooltip, more = {}, stroke = "#5b6570") {
  const shape = { type: "geoshape", stroke, strokeWidth: 0.3 };
  const name = label("name", "Area");
  return {
    projection: { type: "identity", reflectY: true },
    layer: [
      { mark: { ...shape, fill: UNKNOWN }, encoding: { tooltip: [name] } },
      { transform, mark: shape, encoding: { color, tooltip: [name, ...tooltip], ...more } },
    ],
  };
}

/** As tall as the features' shape needs, up to a limit. */
function mapHeight(features, width) {
  const points = features.flatMap((feature) => feature.geometry.coordinates.flat(2));
  const end = (pick, axis) => points.reduce((found, point) => pick(found, point[axis]), points[0][axis]);
  const span = (axis) => end(Math.max, axis) - end(Math.min, axis) || 1;
  return Math.min(520, Math.round((width * span(1)) / span(0)));
}

function map(width, features, ...encodings) {
  if (!features.length) return "There are no outlines for these areas.";
  const size = { width: width - 20, height: mapHeight(features, width - 20), autosize: "pad" };
  return { ...size, data: { values: features }, ...mapLayers(...encodings) };
}

/** Colours by class, with a legend entry for each, since the classes differ in width. */
function inClasses(field, title, breaks, range) {
  const names = [`under ${breaks[0]}`, ...breaks.slice(1).map((top, at) => `${breaks[at]} to ${top}`), `${breaks.at(-1)} or more`];
  const passed = breaks.map((limit) => `(datum.${field} >= ${limit})`).join(" + ");
  return {
    transform: [{ filter: { field, valid: true } }, { calculate: `${JSON.stringify(names)}[${passed}]`, as: "class" }],
    color: { field: "class", title, type: "ordinal", scale: { domain: names, range }, legend: { columns: 3, symbolType: "square" } },
  };
}

const shaded = (color) => ({ transform: [{ filter: { field: color.field, valid: true } }], color });
const BLUE_TO_RED = ["#4393c3", "#c6dbef", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b", "#67001f"];
const EXCESS_COLOUR = inClasses("percent", "Excess, % of expected deaths", [-15, -5, 5, 15, 30, 60, 120], BLUE_TO_RED);
const EXCESS_TIPS = [
  quantity("percent", "Excess, %", { format: "+.1f" }),
  quantity("observed", "Deaths", { format: "," }),
  quantity("expected", "Expected", { format: ",.1f" }),
];
const withPercent = (row) => ({ ...row, percent: row.expected ? (100 * row.excess) / row.expected : null });
const ofMethod = (view, name) => view.ofPeriod(name, { method: view.method });

FIGURES.push({
  id: "province-map", section: "where", title: "Excess by province", note: "Grey has no figure.",
  async draw(view, width) {
    const rows = ofMethod(view, "totals").map(withPercent);
    return rows.length ? map(width, await provinceFeatures(view, rows), EXCESS_COLOUR, EXCESS_TIPS) : NO_FIGURE;
  },
}, {
  id: "town-map", section: "where", title: "Excess by municipality", canvas: true,
  note: "Always against the historical mean, for towns that have an outline. A small town's figure is mostly chance.",
  async draw(view, width) {
    const outline = await outlines("towns");
    const rows = new Map(view.ofPeriod("totals", { method: "historical_mean" }).map((row) => [row.area_code, withPercent(row)]));
    const features = view.areas
      .filter((town) => town.area_level === "municipality" && view.holds(town.parent_code))
      .map((town) => ({ ...rows.get(town.area_code), type: "Feature", geometry: outline(town.area_code), name: town.area_name }))
      .filter((feature) => feature.geometry);
    if (!features.length) return "Needs this area's municipal outlines in the data folder: GeoJSON from guglielmo/geojson-italy, such as limits_IT_municipalities.geojson.";
    return map(width, features, EXCESS_COLOUR, EXCESS_TIPS, {}, features.length > 2000 ? null : "#aab1b9");
  },
}, {
  id: "smr-maps", section: "where", title: "Observed over expected deaths (SMR), by age", wide: true,
  note: "A dark outline marks a province outside its 95% prediction interval.",
  async draw(view, width) {
    const rows = ofMethod(view, "ages");
    const groups = distinct(rows.map((row) => row.age_group));
    const layers = await Promise.all(groups.map((age_group) =>
      provinceFeatures(view, rows.filter((row) => row.age_group === age_group))));
    if (!layers[0]?.length) return NO_FIGURE;
    const spec = mapLayers(
      inClasses("smr", "SMR (1 is as expected)", [0.85, 0.95, 1.05, 1.15, 1.3, 1.6, 2.2], BLUE_TO_RED),
      [quantity("smr", "SMR"), label("is_significant", "Outside the interval")],
      {
        stroke: { condition: { test: "datum.is_significant", value: BLACK }, value: "#c9ced4" },
        strokeWidth: { condition: { test: "datum.is_significant", value: 0.8 }, value: 0.3 },
      },
    );
    const columns = Math.min(groups.length, Math.floor(width / 160));
    const size = { width: Math.floor(width / columns) - 14, height: mapHeight(layers[0], width / columns) };
    for (const features of layers) features.sort((a, b) => Boolean(a.is_significant) - Boolean(b.is_significant));
    const concat = layers.map((values, at) => ({ title: { text: groups[at], fontSize: 13 }, data: { values }, ...size, ...spec }));
    return { columns, spacing: 10, concat };
  },
}, {
  id: "peak-week", section: "where", title: "Week of the peak", note: "The week with the most excess deaths.",
  async draw(view, width) {
    const rows = ofMethod(view, "peaks").map((row) => ({ ...row, date: Date.parse(row.peak_week_start) }));
    const legend = { labelExpr: "utcFormat(datum.value, '%-d %b')", tickCount: 4, labelAlign: "left" };
    const colour = shaded(quantity("date", "First day of the week", { scale: { scheme: "viridis", zero: false }, legend }));
    return rows.length ? map(width, await provinceFeatures(view, rows), colour, [dateTip("Week of")]) : NO_FIGURE;
  },
}, {
  id: "peak-smr", section: "where", title: "Height of the peak", note: "The highest SMR of any one week.",
  async draw(view, width) {
    const rows = ofMethod(view, "peaks");
    const colour = inClasses("peak_smr", "Peak weekly SMR (1 is as expected)", [1.25, 1.5, 2, 3, 5], BLUE_TO_RED.slice(2));
    return rows.length ? map(width, await provinceFeatures(view, rows), colour, [quantity("peak_smr", "Peak SMR")]) : NO_FIGURE;
  },
}, {
  id: "concentration", section: "where", title: "Concentration in the top provinces",
  note: "Provinces are ranked by excess deaths. The share passes 100% where others have a deficit.",
  draw(view) {
    const rows = ofMethod(view, "concentration").map((row) => ({ ...row, name: view.name(row.area_code) }));
    if (rows[0]?.excess_pct == null) return rows.length ? "There is no overall excess to share out." : NO_FIGURE;
    const colour = series(["Excess deaths", "Population"], [ORANGE, BLUE]);
    const share = (field, datum) => ({ y: quantity(field, "Cumulative share, %"), color: { datum, ...colour } });
    const marked = rows.filter((row) => [3, 7, 22].includes(row.rank))
      .map((row) => ({ ...row, text: `Top ${row.rank}: ${number(row.excess_pct)}%` }));
    return {
      height: 380, data: { values: rows },
      encoding: { x: quantity("rank", "Number of provinces", { scale: { nice: false }, axis: { tickMinStep: 1 } }) },
      layer: [
        { mark: "line", encoding: share("population_pct", "Population") },
        { mark: "line", encoding: share("excess_pct", "Excess deaths") },
        { data: { values: marked }, mark: { type: "point", filled: true, size: 60, opacity: 1 }, encoding: share("excess_pct", "Excess deaths") },
        { data: { values: marked }, mark: { type: "text", align: "left", dx: 8, dy: 7, fontSize: 12 }, encoding: { y: quantity("excess_pct"), text: label("text") } },
        hoverLayer([quantity("rank", "Rank"), label("name", "Area"), quantity("excess_pct", "Excess so far, %"), quantity("population_pct", "Population so far, %")]),
      ],
    };
  },
}, {
  id: "registered-map", section: "where", title: "Registered COVID-19 deaths by region", note: "Over the period's weeks, by day of report.",
  async draw(view, width) {
    const all = view.common("registered");
    if (!all.length) return NEEDS_COVID;
    const partial = view.common("partial_regions").map((row) => row.area_code);
    const weeks = all.filter(inPeriod(view));
    if (!weeks.length) return "No COVID-19 deaths were registered for this period's weeks.";
    const rows = view.common("region_population", { year: weeks[0].year }).flatMap(({ region_code, population }) => {
      const own = weeks.filter((row) => row.region_code === region_code);
      if (!own.length || own.some((row) => row.registered_deaths === null) || partial.includes(region_code)) return [];
      const deaths = sum(own, "registered_deaths");
      return [{ area_code: region_code, deaths, rate: (1e5 * deaths) / population }];
    });
    if (!rows.length) return `Needs the deaths of whole regions. ${NEEDS_POPULATION}`;
    const colour = shaded(quantity("rate", "Registered deaths per 100,000 people", { scale: { scheme: "purples", zero: true } }));
    const tips = [quantity("rate", "Per 100,000", { format: ".1f" }), quantity("deaths", "Registered", { format: "," })];
    return map(width, await provinceFeatures(view, rows), colour, tips);
  },
});
