// Life expectancy.

const SCENARIO_NAMES = ["Observed", "Business as usual", "Full harvesting"];
const seasonName = (season) =>
  ({ full_year: "whole year", jan_to_apr: "1 January to 30 April", jan_to_mid_apr: "1 January to 15 April" })[season] ?? words(season);
const whyNoLife = (rows) => (rows[0]?.null_reason ? `No figure: ${rows[0].null_reason}.` : NEEDS_POPULATION);

function lifeChart(view, width, season) {
  const all = view.ofArea("life", { season }).filter((row) => row.sex !== "all");
  const rows = all.filter((row) => row.years !== null).map((row) => {
    const scenario = words(row.scenario);
    return { ...row, sex: SEXES[row.sex], scenario, x: row.year + 0.25 * SCENARIO_NAMES.indexOf(scenario) };
  });
  if (!rows.length) return view.ofArea("life").length && !all.length ? "The data does not hold this part of any year in full." : whyNoLife(all);
  const scenarios = series(distinct(["Observed", ...rows.map((row) => row.scenario)].sort((a, b) => SCENARIO_NAMES.indexOf(a) - SCENARIO_NAMES.indexOf(b))), [BLACK, ORANGE, BLUE]);
  const y = (field) => quantity(field, "Life expectancy at birth, years", { scale: { zero: false } });
  const spec = {
    encoding: {
      x: quantity("x", "Year", { scale: { zero: false, nice: false, padding: 12 }, axis: { format: "d", tickMinStep: 1 } }),
      color: { field: "scenario", ...scenarios, legend: { columns: width < 400 ? 2 : 3 } },
      tooltip: [quantity("year", "Year"), label("scenario", "Scenario"), quantity("years", "Years"), quantity("lower", "From"), quantity("upper", "To")],
    },
    layer: [
      { transform: [{ filter: { field: "scenario", equal: "Observed" } }], mark: { type: "line", strokeWidth: 1, opacity: 0.4 }, encoding: { y: y("years") } },
      { mark: { type: "rule", strokeWidth: 1.5 }, encoding: { y: y("lower"), y2: { field: "upper" } } },
      { mark: { type: "point", filled: true, size: 40, opacity: 1 }, encoding: { y: y("years") } },
    ],
  };
  return { data: { values: rows }, ...panels(width, "sex", 2, 400, 220, spec, width < 800 ? 45 : 20) };
}

/** The year's own rows or, for an unfinished year, those of business as usual. */
function observedOrUsual(view, name, wanted) {
  const observed = view.ofArea(name, { ...wanted, year: view.year, scenario: "observed" });
  return observed.length ? observed : view.ofArea(name, { ...wanted, year: view.year, scenario: "business_as_usual" });
}

FIGURES.push({
  id: "seasonal-life", section: "lives", wide: true,
  title: (view) => `Seasonal life expectancy: ${seasonName(view.season)}`,
  note: "What a whole life at that season's death rates would give, with 95% intervals. Compare a season only with itself.",
  draw: (view, width) => lifeChart(view, width, view.season),
}, {
  id: "annual-life", section: "lives", title: "Annual life expectancy, with both scenarios", wide: true,
  note: "After the cut-off date, business as usual returns to the reference years' deaths, and full harvesting ends at the previous year's total.",
  draw: (view, width) => lifeChart(view, width, "full_year"),
}, {
  id: "arriaga", section: "lives",
  title: (view) => `Which ages changed it, ${view.year - 1} to ${view.year}`,
  note: (view) => `Arriaga's decomposition, ${seasonName(view.periodSeason)}. The bars add up to the change in life expectancy at birth. An unfinished year assumes business as usual.`,
  draw(view) {
    const rows = observedOrUsual(view, "arriaga", { season: view.periodSeason }).map((row) => ({ ...row, sex: SEXES[row.sex] }));
    if (!rows.length) return view.ofArea("life").length ? "Needs a life table for this year and the one before." : NEEDS_POPULATION;
    return {
      height: 280, data: { values: rows }, mark: "bar",
      encoding: {
        x: { field: "age_from", title: "Age class from, years", type: "ordinal", axis: { labelAngle: 0 } }, xOffset: label("sex"),
        y: quantity("years", "Contribution, years"), color: { field: "sex", ...series(["Men", "Women"], [BLUE, ORANGE]) },
        tooltip: [label("sex", "Sex"), quantity("age_from", "Age from"), quantity("years", "Years", { format: "+.2f" })],
      },
    };
  },
}, {
  id: "history", section: "lives", title: "Life expectancy since 1900", note: "Both sexes. Dots are the chosen area, from this warehouse.",
  draw(view, width) {
    const rows = view.common("history");
    if (!rows.length) return "Needs Our World in Data's life-expectancy.csv in the data folder.";
    const own = view.ofArea("life", { season: "full_year", scenario: "observed", sex: "all" }).map((row) => ({ ...row, country: view.name(view.area) }));
    const countries = distinct(["Italy", ...rows.map((row) => row.country)]).filter((name) => rows.some((row) => row.country === name));
    const colour = series(countries, [ORANGE, BLUE, GREEN, SKY, PINK, YELLOW, GREY, "#332288"]);
    return {
      height: 280,
      encoding: {
        x: quantity("year", "Year", { scale: { zero: false, nice: false }, axis: { format: "d" } }),
        y: quantity("years", "Life expectancy at birth, years", { scale: { zero: false } }),
        tooltip: [label("country", "Area"), quantity("year", "Year"), quantity("years", "Years")],
      },
      layer: [
        { data: { values: rows }, mark: { type: "line", strokeWidth: 1.2 }, encoding: { color: { field: "country", ...colour, legend: { columns: width < 400 ? 2 : 3 } } } },
        { data: { values: rows }, mark: { type: "circle", opacity: 0 } },
        { data: { values: own }, mark: { type: "circle", color: BLACK, size: 12, opacity: 1 } },
      ],
    };
  },
});
