"""The figures of every view equal the tables'."""
# ruff: noqa: RUF001  (the page's own dashes and apostrophes)

import re
import shlex

import pytest
from helpers.reading import FIGURES, TOTAL, VIEWS, as_printed, sentence_of

from mortality.cli import main
from mortality.report.queries import LEFT_OUT

LAST_DAY = "(select last_date from build_info)"
POOLED = "method = 'pooled'"
WAVE = f"{POOLED} and period_name = 'first_wave'"
WAVE_WEEKS = "week_start + 3 between '2020-02-26' and '2020-05-26'"
FIVE_AGES = "age_group in ('0-59', '60-69', '70-79', '80-89', '90+')"
AGE = "'Aged ' || replace(age_group, '-', '–')"
SEX = "if(sex = 'male', 'Males', 'Females')"
YEARS = "season = 'full_year' and scenario = 'observed'"
LIFE = {
    "Life expectancy, years": "life_expectancy",
    "Life expectancy, years: Lower 95% limit": "life_expectancy_lower",
}
HEAT = {
    "Deaths from heat": "heat_deaths",
    "Deaths from heat: Upper 95% limit": "heat_upper",
    "Share of deaths, %": "100 * heat_fraction",
}
BY_CODE, BY_START, BY_YEAR = {"Code": "area_code"}, {"From": "start_date"}, {"Year": "year"}

# For each address, and figure: its rows in SQL, the columns that name a row, and those to compare.
ALL = "all the towns in the data"  # the demo is not Italy
SAMPLES = {
    "view=now&area=016&week=2023-W29": {
        "weekly": (
            f"""excess_iso_weekly where area_code = '016' and {TOTAL}
            and end_date > {LAST_DAY} - 730""",
            BY_START,
            FIGURES | {"Still to be registered": "late_deaths", "Days": "days"},
        ),
        "weekly-by-age": (
            f"""excess_iso_weekly where area_code = '016' and age_group not in ('all', '65+')
            and end_date > {LAST_DAY} - 730""",
            BY_START | {"Age": AGE},
            FIGURES,
        ),
        "province-map": (
            f"""excess_iso_weekly where area_level = 'province' and {TOTAL}
            and iso_year = 2023 and iso_week = 29""",
            BY_CODE,
            FIGURES,
        ),
        "signals": (
            f"excess_iso_weekly where area_code = '016' and {TOTAL} "
            f"and week_start > {LAST_DAY} - 730",
            {"From": "start_date"},
            {"z-score": "corrected_z_score"},
        ),
    },
    "view=explore&area=03&period=year_2024&sex=female&method=historical_mean": {
        "periods": (
            """excess_estimates where method = 'historical_mean' and area_code = '03'
            and sex = 'female' and age_group = 'all' and period_name like 'year%'""",
            BY_START,
            FIGURES,
        ),
        "ages": (
            f"""excess_estimates where method = 'historical_mean' and area_code = '03'
            and sex = 'female' and {FIVE_AGES} and period_name = 'year_2024'""",
            {"Age": AGE},
            FIGURES,
        ),
        "towns": (
            """excess_estimates where method = 'historical_mean' and period_name = 'year_2024'
            and sex = 'female' and area_level = 'municipality'
            and area_code in (select municipality_code from area_towns where area_code = '03')""",
            BY_CODE,
            FIGURES,
        ),
        "rates": (
            "death_rates where area_code = '03' and sex = 'female'",
            BY_YEAR,
            {"Age-standardised rate": "standardised_rate", "Crude rate": "crude_rate"},
        ),
    },
    "view=life&area=016&year=2020&sex=male": {
        "life-trend": (
            f"life_expectancy where area_code = '016' and sex = 'male' and age = 0 and {YEARS}",
            BY_YEAR,
            LIFE,
        ),
        "life-gap": (
            "life_expectancy_shortfall where area_code = '016' and sex = 'male' and age = 0",
            BY_YEAR,
            {
                "Observed less expected, years": "-shortfall_years",
                "Observed less expected, years: Lower 95% limit": "-shortfall_upper",
            },
        ),
        "life-ranking": (
            f"""life_expectancy where area_level = 'province' and year = 2020 and sex = 'male'
            and age = 0 and {YEARS}""",
            BY_CODE,
            LIFE,
        ),
    },
    "view=heat&area=016&summer=summer_2023&who=80%2B": {
        "summers": (
            "heat_deaths where area_code = '016' and age_group = '80+' and period_name ^@ 'summer'",
            BY_START,
            HEAT,
        ),
        "heat-map": (
            """heat_deaths where area_level = 'province' and age_group = '80+'
            and period_name = 'summer_2023'""",
            BY_CODE,
            HEAT,
        ),
        "risk": (
            "temperature_risk where province_code = '016'",
            {"Percentile": "percentile"},
            {"Temperature, °C": "temperature", "Relative risk": "relative_risk"},
        ),
    },
    "view=studies&paper=henry&area=03&method=pooled": {
        "baseline": (
            f"excess_estimates_weekly where {POOLED} and area_code = '03' and {TOTAL}"
            " and year = 2020",
            BY_START,
            FIGURES,
        ),
        "weekly-ages": (
            f"""excess_estimates_weekly where {POOLED} and area_code = '03' and sex = 'all'
            and age_group = '80-89' and {WAVE_WEEKS}""",
            BY_START,
            {"Aged 80–89": "excess_deaths"},
        ),
        "age-shares": (
            f"""excess_by_age_and_sex where {WAVE} and area_code = '03' and sex = 'all'
            and {FIVE_AGES}""",
            {"Age": AGE},
            {
                "Population, %": "population_pct",
                "Expected deaths, %": "usual_deaths_pct",
                "Excess deaths, %": "excess_pct",
            },
        ),
        "covid": (
            f"excess_vs_covid where {POOLED} and area_code = '03' and {WAVE_WEEKS}",
            {"From": "week_start"},
            {"Excess deaths": "excess_deaths", "Registered COVID-19 deaths": "registered_deaths"},
        ),
    },
    "view=studies&period=first_wave": {
        "daily": (
            """(select death_date, if(age_from < 60, '0-59', age_group) as age_group,
                sum(observed_deaths) as observed, sum(expected_deaths) as expected
            from excess_deaths_daily join areas on province_code = area_code
            where parent_code = '03' and death_date between '2020-02-26' and '2020-05-26'
            group by all)""",
            {"Day": "death_date", "Age": AGE},
            {"Deaths": "observed", "Expected": "expected"},
        ),
        "cumulative": (
            """(select max(week_start + days - 1) as last_day, age_group,
                sum(sum(deaths)) over (partition by age_group order by week) as deaths
            from (
                select *, if(age_from >= 90, '90+', format('{0}0-{0}9', age_from // 10))
                    as age_group
                from deaths_weekly join areas on province_code = area_code
                where parent_code = '03' and year = 2020 and week <= 21 and sex = 'male'
                    and age_from >= 40
            ) group by week, age_group)""",
            {"To": "last_day", "Age": AGE},
            {"Males": "deaths"},
        ),
        "sex-risks": (
            """sex_risk_ratios where area_code = '03' and period_name = 'first_wave'
            and age_group != '40+'""",
            {"Age": AGE},
            {
                "Excess deaths, females": "female_excess_deaths",
                "Men’s risk over women’s": "observed_risk_ratio",
            },
        ),
    },
    "view=studies&paper=maruotti&period=first_wave": {
        "ages-by-period": (
            """excess_estimates where method = 'negative_binomial' and area_code = '03'
            and period_name = 'first_wave' and sex = 'all' and age_group != 'all'""",
            {"Age": AGE},
            FIGURES,
        ),
    },
    "view=studies&paper=henry": {
        "ages-by-sex": (
            f"""excess_estimates where method = 'small_area' and period_name = 'first_wave'
            and area_code = 'IT' and sex != 'all' and {FIVE_AGES}""",
            {"Age": AGE, "Sex": SEX},
            {
                "Excess deaths: Lower 95% limit": "excess_expectation_lower",
                "Observed over expected: Upper 95% limit": "smr_expectation_upper",
            },
        ),
        "concentration-weeks": (
            f"""(select week_start, sum(weeks.excess_deaths) as excess
            from excess_estimates_weekly as weeks
            join excess_concentration using (method, area_code)
            where method = 'small_area' and period_name = 'first_wave' and rank between 4 and 7
            and {TOTAL} and {WAVE_WEEKS} group by all)""",
            {"From": "week_start"},
            {"Ranks 4 to 7": "excess"},
        ),
    },
    # These two are addresses of an earlier release.
    "view=studies&part=where": {
        "smr-maps": (
            f"""excess_estimates where {WAVE} and area_level = 'province' and sex = 'all'
            and {FIVE_AGES}""",
            BY_CODE | {"Age": AGE, "Outside the usual range": "if(is_significant, 'yes', 'no')"},
            {"Observed over expected": "smr"},
        ),
        "peak-week": (
            f"excess_peaks where {WAVE} and area_level = 'province'",
            BY_CODE | {"First day of the peak week": "peak_week_start"},
            {},
        ),
        "concentration": (
            f"excess_concentration where {WAVE}",
            BY_CODE,
            {"No.": "rank", "Cumulative excess, %": "cumulative_excess_pct"},
        ),
        "registered-map": (
            """(select region_code, sum(registered_deaths) as deaths, (
                select sum(population) from population join areas on province_code = area_code
                where parent_code = region_code and year = 2020
            ) as people from registered_covid_weekly where year = 2020 and week <= 35
            group by region_code)""",
            {"Code": "region_code"},
            {"Deaths per 100,000 people": "1e5 * deaths / people"},
        ),
    },
    "view=studies&part=lives&area=016&period=jan_to_mid_apr_2020": {
        "seasonal-life": (
            """life_expectancy where area_code = '016' and season = 'jan_to_mid_apr'
            and sex != 'all' and age = 0""",
            BY_YEAR | {"Sex": SEX},
            LIFE | {"Change from the reference years": "change_from_reference"},
        ),
    },
    "view=why&area=03&period=year_2017": {
        "parts": (
            "why_for('2016-12-26', '2017-12-31', area := '03', split_by := 'week')",
            BY_START,
            {"Heat": "from_heat", "Influenza": "from_influenza", "Cold": "from_cold"},
        ),
        "influenza": (
            "influenza_deaths where age_group = 'all'",
            {"Season": "replace(season, '-', '–')"},
            {"Deaths from influenza": "influenza_deaths"},
        ),
    },
    "view=now&area=03": {
        "outlook": (
            "outlook_for(area := '03', split_by := 'week')",
            BY_START,
            {
                "Estimated from the weather": "from_weather",
                "Estimated from the weather: Upper 95% limit": "excess_upper",
            },
        ),
    },
    "view=atlas&years=2015-2019": {
        "atlas-towns": (
            "atlas where area_level = 'municipality' and sex = 'all' and first_year = 2015",
            BY_CODE,
            {
                f"Smoothed ratio to {ALL}": "smoothed_ratio",
                f"Smoothed ratio to {ALL}: Lower 95% limit": "smoothed_ratio_lower",
                "Age-standardised rate": "standardised_rate",
                "Life expectancy, years": "life_expectancy",
            },
        ),
    },
    "view=methods&area=016&period=first_wave": {
        "side-by-side": (
            f"excess_estimates where period_name = 'first_wave' and area_code = '016' and {TOTAL}",
            {
                "Baseline": "replace(upper(method[1]) || replace(method[2:], '_', ' '), "
                "'Pooled', 'Main baseline')"
            },
            FIGURES,
        ),
    },
}


def test_a_sample_of_every_view_equals_the_tables(read, demo):
    reader = read(demo)
    for address, figures in SAMPLES.items():
        reader.page.goto(f"{reader.file.as_uri()}#{address}")
        for figure, (source, keys, columns) in figures.items():
            names = ", ".join(f"({key})::varchar" for key in keys.values())
            selected = ", ".join(f"({column})::double" for column in columns.values())
            stored = demo.rows(f"select [{names}], [{selected}] from {source}")
            # The parts of an excess are rounded so as to add up.
            printed = as_printed if figure != "parts" else lambda x: pytest.approx(float(x), abs=1)
            shown = {
                tuple(row[label] for label in keys): [
                    printed(row[label]) if row[label] else None for label in columns
                ]
                for row in reader.settle().csv(figure)
            }
            assert stored, figure
            assert shown == {tuple(key): values for key, values in stored}, figure


@pytest.mark.parametrize(
    ("table", "condition"),
    [
        ("estimates", "area_level != 'municipality' and age_group = '0-14'"),
        ("town_estimates", "area_level = 'municipality'"),
    ],
)
def test_packing_keeps_every_digit_that_the_page_shows(read, demo, table, condition):
    wanted = {"sex": "all"} | ({"age_group": "0-14"} if table == "estimates" else {})
    unpacked = read(demo, view="methods").page.evaluate(
        """async ([table, wanted]) => {
            const { rowsOf } = await import("report/data/tables.js");
            return (await rowsOf(table, wanted)).map((row) => [
                row.method, row.period_name, row.area_code, row.verdict,
                ...["observed", "expected", "excess", "lower", "upper"]
                    .map((name) => row[name]?.toFixed(row.digits)),
                row.percent?.toFixed(row.percentDigits),
            ].join("|")).join("\\n");
        }""",
        [table, wanted],
    )
    stored = demo.rows(
        f"""select [method, period_name, area_code, case when corrected_excess_lower > 0
            then 'above' when corrected_excess_upper < 0 then 'below' else 'within' end],
            [{", ".join(FIGURES.values())}]
        from excess_estimates where sex = 'all' and {condition} and not ({LEFT_OUT})"""
    )
    rows = [line.split("|") for line in unpacked.splitlines()]
    assert len(rows) > 1000
    shown = {
        tuple(row[:4]): [as_printed(cell) if cell else None for cell in row[4:]] for row in rows
    }
    assert shown == {tuple(key): values for key, values in stored}


def test_every_view_draws_all_of_its_figures_in_both_languages(read, demo):
    reader, drawn = read(demo), set()
    for choices in VIEWS:
        for language in ("en", "it"):
            reader.open(**choices, lang=language)
            assert set(reader.gaps()) <= {"scores", "episodes"}, choices  # these may have no rows
            assert (
                re.findall(
                    r".{0,60}(?<!\S)(?<!_influenza is )(?:undefined|NaN|null|false)(?!\S)",
                    reader.text("body"),
                )
                == []
            )
            assert reader.count(".chart") == reader.count("[data-action=image]")
        drawn |= set(reader.page.locator("figure").evaluate_all("(all) => all.map((f) => f.id)"))
    assert len(drawn) == 59


def test_the_last_four_weeks_of_a_town_and_of_an_own_area(read, demo):
    reader = read(demo)
    last = demo.value("select last_date from build_info")
    for typed, code in (("citta demo lodi 2", "098902"), ("district north", "Demo district north")):
        asked = f"excess_for(date '{last}' - 27, '{last}', area := '{code}')"
        assert reader.find(typed).answer() == sentence_of(demo, asked)


@pytest.mark.parametrize(
    ("choices", "command", "area"),
    [
        ({"area": "098902"}, "excess", "098902"),
        ({"area": "Demo district north", "sex": "male", "age": "65+"}, "excess", "district north"),
        ({"area": "016", "sex": "male", "age": "90+", "method": "historical_mean"}, "sql", "016"),
    ],
)
def test_what_the_page_lacks_comes_with_a_command_that_works(
    read, demo, choices, command, area, monkeypatch, capsys
):
    reader = read(demo, view="explore", period="month_2023_07", **choices)
    assert (reader.count("#answer"), reader.count("figure")) == (0, 0)
    name, *arguments = shlex.split(reader.page.locator("#gap code").first.inner_text())
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    assert (name, arguments[0], main([*arguments, "--format", "csv"])) == ("mortality", command, 0)
    (row,) = capsys.readouterr().out.splitlines()[1:]
    assert (
        area in row and "2023-07-01,2023-07-31" in row and f",{choices.get('sex', 'all')}," in row
    )
