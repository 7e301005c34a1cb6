// Data, formats and chart parts that every figure shares.
// Text from the data goes only into textContent and into chart data, never into markup or expressions.

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const [BLACK, BLUE, ORANGE, GREEN, SKY, PINK, YELLOW, GREY] =
  ["#1c2126", "#0072b2", "#d55e00", "#009e73", "#56b4e9", "#cc79a7", "#e69f00", "#8a939d"];
const VIRIDIS = ["#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"];
const DAY = 86400000;
const METHODS = new Map([
  ["historical_mean", ["Historical mean", "the mean of the same dates in the reference years, as ISTAT uses"]],
  ["historical_rate", ["Historical rate", "the reference years' death rates at today's population; it tends to expect too many"]],
  ["negative_binomial", ["Negative binomial", "Maruotti's model, which repeats the last year before the event"]],
  ["small_area", ["Small area", "Henry's model, which takes the year's level from the weeks before the event"]],
  ["pooled", ["Pooled", "earlier ordinary years' rates and trend, with intervals that allow for flu and heat"]],
]);
const SEXES = { male: "Men", female: "Women", all: "Both" };
const NEEDS_POPULATION = "Needs population: POSAS_{year}_it_Province.zip and " +
  "PopolazioneEta-SingolaArea-Province.zip or, for an extract, the files for its Comuni.";
const NEEDS_COVID = "Needs dpc-covid19-ita-regioni.csv in the data folder.";
const NO_FIGURE = "This method gives no figure for this area and period.";

// Each is {id, section, title, note, wide, draw}. `draw` returns a Vega-Lite chart, an element,
// or a sentence that says why there is nothing to show.
const FIGURES = [];

const packedParts = JSON.parse(document.getElementById("data").textContent);
const unpacked = new Map();

function part(name) {
  if (!unpacked.has(name)) {
    const unpack = () => {
      const bytes = Uint8Array.from(atob(packedParts[name]), (letter) => letter.charCodeAt(0));
      return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
    };
    unpacked.set(name, name in packedParts ? unpack() : Promise.resolve({}));
  }
  return unpacked.get(name);
}

/** A function from a table's name, and values to match, to its rows. */
async function tables(name) {
  const content = await part(name);
  return (table, wanted = {}) => {
    const columns = Object.entries(content[table] ?? {});
    const rows = [];
    for (let at = 0; at < (columns[0]?.[1].length ?? 0); at++) {
      if (Object.entries(wanted).every(([column, value]) => content[table][column][at] === value)) {
        rows.push(Object.fromEntries(columns.map(([column, values]) => [column, values[at]])));
      }
    }
    return rows;
  };
}

const number = (value, digits = 0, signDisplay = "negative") =>
  value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay });
const signed = (value, digits = 0) => number(value, digits, "exceptZero");
const longDate = (day) =>
  new Date(day).toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric", timeZone: "UTC" });
const words = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
const methodName = (method) => METHODS.get(method)?.[0] ?? words(method);
const weekStart = (row) => Date.UTC(row.year, 0, 1 + 7 * (row.week - 1));
const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);
const distinct = (values) => [...new Set(values)];

/** A week belongs to the period that holds its middle day. */
const inPeriod = (view) => (row) =>
  weekStart(row) + 3 * DAY >= view.start && weekStart(row) + 3 * DAY <= view.end;

function element(tag, text, className) {
  return Object.assign(document.createElement(tag), { textContent: text ?? "" }, className && { className });
}

function table(headings, rows) {
  const result = element("table");
  result.createTHead().insertRow().append(...headings.map((text) => element("th", text)));
  const body = result.createTBody();
  for (const row of rows) body.insertRow().append(...row.map((text) => element("td", text)));
  return result;
}

const quantity = (field, title, more = {}) => ({ field, title, type: "quantitative", ...more });
const label = (field, title, more = {}) => ({ field, title, type: "nominal", ...more });
const timeAxis = (title) => ({ field: "date", title, type: "temporal", scale: { type: "utc" }, axis: { tickCount: 7 } });
const dateTip = (title) => ({ field: "date", title, type: "temporal", timeUnit: "utcyearmonthdate", format: "%-d %b %Y" });
const series = (names, colours) => ({ type: "nominal", title: null, scale: { domain: names, range: colours } });

/** A wide, unseen rule at each x, so that a tooltip does not need the pointer on a thin line. */
const hoverLayer = (tooltip) => ({ mark: { type: "rule", strokeWidth: 8, opacity: 0 }, encoding: { tooltip } });

/** One panel for each value of `field`, in as many columns as fit. */
function panels(width, field, count, narrowest, height, spec, margin = 52) {
  const columns = Math.max(1, Math.min(count, Math.floor(width / narrowest)));
  return {
    columns,
    spacing: 10,
    facet: { field, type: "nominal", title: null, header: { labelFontSize: 13, labelFontWeight: "bold" } },
    spec: { ...spec, width: Math.floor(width / columns) - margin - 12, height },
  };
}

const CHART_STYLE = {
  font: "system-ui, sans-serif",
  view: { stroke: null },
  axis: { labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal", gridColor: "#e8ebee", labelOverlap: true },
  axisX: { grid: false },
  legend: { orient: "bottom", labelFontSize: 12, titleFontSize: 12, titleFontWeight: "normal", titleLimit: 320, gradientLength: 240, symbolOpacity: 1 },
};
