// When, and at what ages: weekly and daily deaths against the baseline.

const AGE_COLOURS = { range: VIRIDIS };
const withDate = (row) => ({ ...row, date: weekStart(row) });

/** Puts a row of nulls into each gap of the data, so that no line is drawn across it. */
function withGaps(rows, longestStep) {
  return rows.flatMap((row, at) =>
    at && row.date - rows[at - 1].date > longestStep ? [{ date: row.date - DAY, age_group: row.age_group }, row] : [row]);
}

function dailyRows(view) {
  return view.ofArea("daily").flatMap(({ age_group, first_date, steps, observed, expected }) => {
    let date = Date.parse(first_date);
    const rows = steps.map((step, at) => ({ age_group, date: (date += step * DAY), observed: observed[at], expected: expected[at] }));
    return withGaps(rows.filter((row) => row.date >= view.start && row.date <= view.end), DAY);
  });
}

FIGURES.push({
  id: "weekly", section: "when", title: "Weekly deaths against the baseline", wide: true,
  note: "The band is the 95% prediction interval, and the shaded span is the period. Weeks are scaled to seven days.",
  draw(view, width) {
    const predicted = view.ofArea("weekly", { method: view.method }).map((row) => {
      const scaled = (field) => (row[field] === null ? null : (7 * row[field]) / row.days);
      return { ...row, observed: scaled("observed"), expected: scaled("expected"), lower: scaled("lower"), upper: scaled("upper") };
    });
    if (!predicted.length) return NO_FIGURE;
    const fitted = (view.method === "negative_binomial" ? view.ofArea("fitted") : [])
      .map(({ expected, ...row }) => ({ ...row, fitted: expected }));
    const names = ["Observed", "Expected", ...(fitted.length ? ["Fitted"] : [])];
    const y = (field) => quantity(field, "Deaths a week", { scale: { zero: false } });
    const line = (datum) => ({
      mark: { type: "line", strokeWidth: width < 600 ? 1 : 1.5 },
      encoding: { y: y(datum.toLowerCase()), color: { datum, ...series(names, [BLACK, BLUE, GREEN]) } },
    });
    const tip = (field, title) => quantity(field, title, { format: ",.0f" });
    return {
      height: 300, data: { values: withGaps([...fitted, ...predicted].map(withDate), 9 * DAY) },
      encoding: { x: timeAxis("Week") },
      layer: [
        { data: { values: [{ date: view.start, end: view.end }] }, mark: { type: "rect", color: YELLOW, opacity: 0.13 }, encoding: { x2: { field: "end" } } },
        { mark: { type: "area", color: SKY, opacity: 0.4 }, encoding: { y: y("lower"), y2: { field: "upper" } } },
        ...names.toReversed().map(line),
        hoverLayer([dateTip("Week of"), tip("observed", "Observed"), tip("expected", "Expected"), tip("lower", "From"), tip("upper", "To")]),
      ],
    };
  },
}, {
  id: "daily", section: "when", title: "Daily deaths by age", wide: true,
  note(view) {
    const events = view.events.map((event) => `${longDate(event.event_date)}: ${event.event_name}`);
    return `Always against the historical mean.${events.length ? ` Dashed lines mark ${events.join("; ")}.` : ""}`;
  },
  draw(view, width) {
    const rows = dailyRows(view);
    if (!rows.length) return "The daily baseline starts after the reference years.";
    const groups = distinct(rows.map((row) => row.age_group));
    const events = groups.flatMap((age_group) =>
      view.events.map((event) => ({ age_group, date: Date.parse(event.event_date), event: event.event_name })));
    const days = { filter: "!datum.event" };
    const line = (field, datum) => ({
      transform: [days], mark: { type: "line", strokeWidth: 1.2 },
      encoding: { y: quantity(field, "Deaths a day"), color: { datum, ...series(["Observed", "Expected"], [BLACK, BLUE]) } },
    });
    const layer = [
      line("expected", "Expected"), line("observed", "Observed"),
      { transform: [days], ...hoverLayer([dateTip("Day"), quantity("observed", "Observed"), quantity("expected", "Expected")]) },
      { transform: [{ filter: "datum.event" }], mark: { type: "rule", color: ORANGE, strokeDash: [3, 3] }, encoding: { tooltip: [dateTip("Day"), label("event", "Event")] } },
    ];
    const spec = { encoding: { x: { ...timeAxis("Day"), axis: { tickCount: 4, format: "%-d %b" } } }, layer };
    return { data: { values: [...rows, ...events] }, resolve: { scale: { x: "independent", y: "independent" } }, ...panels(width, "age_group", groups.length, 320, 140, spec) };
  },
}, {
  id: "weekly-ages", section: "when", title: "Weekly excess by age", note: "",
  draw(view) {
    const rows = view.ofArea("weekly_ages", { method: view.method }).filter(inPeriod(view)).map(withDate);
    if (!rows.length) return NO_FIGURE;
    // Bars are stacked here, since each needs both a span of days and a span of deaths.
    const tops = new Map();
    for (const row of rows) {
      const key = `${row.date} ${row.excess < 0}`;
      Object.assign(row, { from: tops.get(key) ?? 0, end: row.date + 6 * DAY });
      tops.set(key, (row.to = row.from + row.excess));
    }
    return {
      height: 290, data: { values: rows }, mark: "rect",
      encoding: {
        x: timeAxis("Week"), x2: { field: "end" }, y: quantity("from", "Excess deaths a week"), y2: { field: "to" },
        color: { field: "age_group", title: "Age, years", type: "ordinal", scale: AGE_COLOURS },
        tooltip: [dateTip("Week of"), label("age_group", "Age"), quantity("excess", "Excess", { format: "+," })],
      },
    };
  },
}, {
  id: "age-shares", section: "when", title: "Each age's share", note: "Of the people, of the deaths that were expected, and of the excess.",
  draw(view) {
    const groups = view.ofPeriod("ages", { method: view.method, area_code: view.area });
    if (groups.length < 5) return NO_FIGURE;
    const rows = [["population", "People"], ["expected", "Usual deaths"], ["excess", "Excess"]]
      .filter(([field]) => sum(groups, field) > 0)
      .flatMap(([field, of]) => groups.map((row) => ({ of, age_group: row.age_group, share: (100 * row[field]) / sum(groups, field) })));
    return {
      height: 270, data: { values: rows }, mark: "bar",
      encoding: {
        x: label("of", null, { sort: null, axis: { labelAngle: 0 } }), y: quantity("share", "Share, %"), order: { field: "age_group", type: "ordinal" },
        color: { field: "age_group", title: "Age, years", type: "ordinal", scale: AGE_COLOURS },
        tooltip: [label("of", "Share of"), label("age_group", "Age"), quantity("share", "%", { format: ".1f" })],
      },
    };
  },
}, {
  id: "cumulative", section: "when", title: "Cumulative deaths against last year's total",
  note: (view) => `Deaths since 1 January ${view.year}. Dashed lines are the whole of ${view.year - 1}.`,
  draw(view) {
    const [rows, totals] = [[], []];
    for (const sex of ["male", "female"]) {
      const before = view.ofArea("by_sex", { sex, year: view.year - 1 });
      if (before.length === 52) totals.push({ sex: SEXES[sex], deaths: sum(before, "deaths") });
      let deaths = 0;
      for (const row of view.ofArea("by_sex", { sex, year: view.year }).filter((row, at) => row.week === at + 1)) {
        rows.push({ sex: SEXES[sex], date: weekStart(row) + (row.days - 1) * DAY, deaths: (deaths += row.deaths) });
      }
    }
    if (!rows.length) return "Needs reports from all of this area's towns from 1 January.";
    const tips = [label("sex", "Sex"), quantity("deaths", "Deaths", { format: "," })];
    return {
      height: 280,
      encoding: { y: quantity("deaths", "Deaths since 1 January"), color: { field: "sex", ...series(["Men", "Women"], [BLUE, ORANGE]) } },
      layer: [
        { data: { values: rows }, mark: { type: "line", point: { size: 12 } }, encoding: { x: timeAxis("End of week"), tooltip: [dateTip("To"), ...tips] } },
        ...(totals.length ? [{ data: { values: totals }, mark: { type: "rule", strokeDash: [5, 4], strokeWidth: 1.5 }, encoding: { tooltip: tips } }] : []),
      ],
    };
  },
}, {
  id: "covid", section: "when", title: "Excess against registered COVID-19 deaths",
  note(view) {
    const isPartial = view.common("partial_regions", { area_code: view.region }).length;
    return `For ${view.name(view.region)}, since they are registered by region.${isPartial ? " The excess lacks some of its towns, so the two cannot be compared." : ""}`;
  },
  async draw(view) {
    if (!view.common("registered").length) return NEEDS_COVID;
    const rows = (await tables(`area_code ${view.region}`))("covid", { method: view.method }).filter(inPeriod(view)).map(withDate);
    if (!rows.length) return "This period has no weeks with both figures.";
    const colour = series(["Excess", "Registered COVID-19"], [ORANGE, BLUE]);
    const line = (field, datum) => ({ mark: "line", encoding: { y: quantity(field, "Deaths a week"), color: { datum, ...colour } } });
    return {
      height: 280, data: { values: rows }, encoding: { x: timeAxis("Week") },
      layer: [
        line("registered", "Registered COVID-19"), line("excess", "Excess"),
        hoverLayer([dateTip("Week of"), quantity("excess", "Excess", { format: "," }), quantity("registered", "Registered", { format: "," })]),
      ],
    };
  },
});
