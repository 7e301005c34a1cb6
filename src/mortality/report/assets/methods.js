// The methods side by side, their scores, and recent signals.

const NEEDS_POOLED = `Needs the pooled baseline, and so five earlier years of deaths. ${NEEDS_POPULATION}`;

FIGURES.push({
  id: "side-by-side", section: "methods", title: "The methods side by side", note: "With 95% prediction intervals. A narrow one is not always an honest one: see the scores.",
  draw(view) {
    const rows = view.ofPeriod("totals", { area_code: view.area }).map((row) => ({ ...row, method: methodName(row.method) }));
    if (!rows.length) return "No method gives a figure for this area and period.";
    const x = (field) => quantity(field, "Excess deaths", { axis: { tickCount: 4 } });
    const tip = (field, title) => quantity(field, title, { format: "+,.0f" });
    return {
      height: 60 + 34 * rows.length, data: { values: rows },
      encoding: { y: label("method", null), tooltip: [label("method", "Method"), tip("excess", "Excess"), tip("lower", "From"), tip("upper", "To")] },
      layer: [
        { mark: { type: "rule", color: BLUE, strokeWidth: 3 }, encoding: { x: x("lower"), x2: { field: "upper" } } },
        { mark: { type: "circle", color: BLACK, size: 80, opacity: 1 }, encoding: { x: x("excess") } },
      ],
    };
  },
}, {
  id: "scores", section: "methods", title: "How well each forecast ordinary years",
  note: "Weeks 9 to 52, from the weeks before. Lower deviance and error are better; coverage should be 95%.",
  draw(view) {
    const provinces = view.common("scores", { design: "forecast", level: "province" });
    if (!provinces.length) return "Needs a build with backtests: dbt build --vars '{backtest: true}'.";
    const shown = (value, digits, unit = "") => (value == null ? "–" : number(value, digits) + unit);
    return table(["Method", "Cell deviance", "Province error", "Province coverage"], provinces.map((row) => [
      methodName(row.method),
      shown(view.common("scores", { design: "forecast", level: "cell", method: row.method })[0]?.poisson_deviance, 2),
      shown(row.mean_absolute_pct_error, 1, "%"),
      shown(row.coverage_95 === null ? null : 100 * row.coverage_95, 0, "%"),
    ]));
  },
}, {
  id: "signals", section: "methods", title: "Recent signals",
  note: "The last two years against the pooled baseline. Late registrations leave provisional weeks short.",
  draw(view) {
    const rows = view.ofArea("signals").map(withDate).map((row) => ({
      ...row, end: row.date + 6 * DAY, state: row.is_flagged ? "Flagged" : row.is_provisional ? "Provisional" : "Ordinary",
    }));
    if (!rows.length) return NEEDS_POOLED;
    return {
      height: 260, data: { values: rows }, mark: "rect",
      encoding: {
        x: timeAxis("Week"), x2: { field: "end" }, y: quantity("z", "Excess, standard deviations"), y2: { datum: 0 },
        color: { field: "state", ...series(["Flagged", "Ordinary", "Provisional"], [ORANGE, GREY, SKY]) },
        tooltip: [dateTip("Week of"), quantity("z", "z-score"), label("state", "State")],
      },
    };
  },
}, {
  id: "episodes", section: "methods", title: "Latest episodes", note: "Runs of flagged weeks, for all ages and both sexes.",
  draw(view) {
    const rows = view.ofArea("episodes").toReversed().slice(0, 8);
    if (!rows.length) return view.ofArea("signals").length ? "No week has been flagged here." : NEEDS_POOLED;
    return table(["From", "To", "Excess deaths", "Peak z"], rows.map((row) => [
      row.start_date, row.end_date + (row.is_provisional ? " (provisional)" : ""), signed(row.excess), number(row.z, 1),
    ]));
  },
});
