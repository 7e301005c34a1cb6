"""The parts of an answer as a table for people: a few columns, which fit a terminal."""

from collections.abc import Callable
from typing import Any

from mortality.messages import Language
from mortality.questions.given import PEOPLE_SPLITS, PLACE_SPLITS
from mortality.questions.parts import PARTS
from mortality.questions.verdicts import digits_for
from mortality.questions.wording import interval, signed

Row = dict[str, Any]
NOT_OF_PLACES = {*PEOPLE_SPLITS, "day", "week", "month", "year", "earlier_years", "running"}
Columns = dict[str, list[str]]  # the cells under each header


def _cells(rows: list[Row], name: str, show: Callable[[Row], str]) -> list[str]:
    return ["-" if row[name] is None else show(row) for row in rows]


def area_name(row: Row, prefix: str, language: Language) -> str:
    name = row[f"{prefix}area_name"]
    if row[f"{prefix}area_level"] != "rest":
        return language.known(name)
    return language.text("compared.rest", name=language.known(name.removeprefix("rest of ")))


def _labels(rows: list[Row], splits: list[str], language: Language) -> Columns:
    names = [row["area_name"] for row in rows]
    codes = {row["area_code"] for row in rows}

    def area(row: Row) -> str:
        name = language.known(row["area_name"])
        return name if len({*names}) == len(codes) else f"{name} {row['area_code']}"

    def ages(row: Row) -> str:
        return f"{row['min_age']}" + ("+" if row["max_age"] is None else f"-{row['max_age']}")

    shown: dict[str, Callable[[Row], object]] = {}
    for split in splits:
        if split not in NOT_OF_PLACES:
            shown["area" if split in PLACE_SPLITS else "ofTowns"] = area
        elif split == "sex":
            shown["sex"] = lambda row: language.text(f"sex.{row['sex']}")
        elif split == "age":
            shown["age"] = ages
        elif split == "year" and rows and "first_year" in rows[0]:
            shown["year"] = lambda row: row["first_year"]
        elif splits.count("day") and "running" not in splits:
            shown["day"] = lambda row: row["start_date"]
        else:
            shown |= {"from": lambda row: row["start_date"], "to": lambda row: row["end_date"]}
    if len({row.get("method") for row in rows}) > 1:
        shown["method"] = lambda row: language.text(f"method.{row['method']}")
    return {
        language.text(f"column.{key}"): [str(show(row)) for row in rows]
        for key, show in shown.items()
    }


def _marks(rows: list[Row], language: Language, **tests: Callable[[Row], object]) -> Columns:
    """A column of short notes, if any row has one."""
    notes = [
        ", ".join(language.text(f"mark.{key}") for key, holds in tests.items() if holds(row))
        for row in rows
    ]
    return {language.text("column.note"): notes} if any(notes) else {}


def of_excess(rows: list[Row], splits: list[str], language: Language) -> Columns:
    """The figures of the sentence, so with the deaths still to be registered."""

    def digits(row: Row) -> int:
        return digits_for(row["expected_deaths"])

    def plain(name: str) -> list[str]:
        return _cells(rows, name, lambda row: language.number(row[name], digits(row)))

    def with_sign(name: str) -> list[str]:
        return _cells(rows, name, lambda row: signed(row[name], digits(row), language))

    def limits(row: Row) -> str:
        ends = row["corrected_excess_lower"], row["corrected_excess_upper"]
        return interval(*ends, digits(row), language)

    def percent(row: Row) -> str:
        share = row["corrected_excess_deaths"] / max(row["expected_deaths"], 1)
        return signed(100 * share, 1, language) if row["expected_deaths"] >= 1 else "-"

    figures = {
        "observed": [language.number(row["observed_deaths"]) for row in rows],
        **({"lateBrief": plain("late_deaths")} if any(row["late_deaths"] for row in rows) else {}),
        "expected": plain("expected_deaths"),
        "excessBrief": with_sign("corrected_excess_deaths"),
        "interval": _cells(rows, "corrected_excess_lower", limits),
        "percentBrief": [*map(percent, rows)],
        **{part: with_sign(part) for part in PARTS if rows and part in rows[0]},
    }
    return (
        _labels(rows, splits, language)
        | {language.text(f"column.{key}"): cells for key, cells in figures.items()}
        | _marks(
            rows,
            language,
            beyondChance=lambda row: row.get("is_beyond_chance"),
            gaps=lambda row: row.get("has_all_municipalities") is False,
        )
    )


def of_rates(rows: list[Row], splits: list[str], language: Language) -> Columns:
    def with_limits(name: str, digits: int) -> list[str]:
        def show(row: Row) -> str:
            limits = language.between(row[f"{name}_lower"], row[f"{name}_upper"], digits)
            return f"{language.number(row[name], digits)} ({limits})"

        return _cells(rows, name, show)

    figures = {
        "observed": _cells(rows, "deaths", lambda row: language.number(row["deaths"])),
        "standardised": with_limits("standardised_rate", 0),
        "mortalityRatio": with_limits("mortality_ratio", 2),
    }
    if any(row.get("life_expectancy") for row in rows) and set(splits) - {"town"}:
        figures["lifeBrief"] = _cells(
            rows, "life_expectancy", lambda row: language.number(row["life_expectancy"], 1)
        )
    return (
        _labels(rows, splits, language)
        | {language.text(f"column.{key}"): cells for key, cells in figures.items()}
        | _marks(
            rows,
            language,
            projected=lambda row: row["is_projected"],
            provisional=lambda row: row["is_provisional"],
            gaps=lambda row: not row["has_all_municipalities"],
            withheld=lambda row: row["standardised_rate"] is None,
        )
    )


def of_comparison(rows: list[Row], splits: list[str], language: Language) -> Columns:
    def percent(name: str) -> list[str]:
        return _cells(rows, name, lambda row: signed(row[name], 1, language))

    def limits(row: Row) -> str:
        return language.between(row["ratio_lower"], row["ratio_upper"], 2)

    figures = {}
    if len({row["versus_area_name"] for row in rows} - {row["area_name"] for row in rows}) > 1:
        figures["versus"] = [area_name(row, "versus_", language) for row in rows]
    if rows and "corrected_p_score" in rows[0]:
        figures["percent"] = percent("corrected_p_score")
        figures["versusPercent"] = percent("versus_corrected_p_score")
    figures |= {
        "ratioBrief": _cells(rows, "ratio", lambda row: language.number(row["ratio"], 2)),
        "interval": _cells(rows, "ratio_upper", limits),
        "verdict": [language.text(f"mark.{row['verdict']}") for row in rows],
    }
    return _labels(rows, splits, language) | {
        language.text(f"column.{key}"): cells for key, cells in figures.items()
    }


def of_waves(rows: list[Row], _: list[str], language: Language) -> Columns:
    def digits(row: Row) -> int:
        return digits_for(row["expected_deaths"] or abs(row["from_heat"] or 0))

    def with_sign(name: str) -> list[str]:
        return _cells(rows, name, lambda row: signed(row[name], digits(row), language))

    def limits(row: Row) -> str:
        ends = row["corrected_excess_lower"], row["corrected_excess_upper"]
        return interval(*ends, digits(row), language)

    figures = {
        "peak": [language.number(row["peak_temperature"], 1) for row in rows],
        "observed": _cells(
            rows, "observed_deaths", lambda row: language.number(row["observed_deaths"])
        ),
        "excessBrief": with_sign("corrected_excess_deaths"),
        "interval": _cells(rows, "corrected_excess_lower", limits),
        "modelled": with_sign("from_heat"),
    }
    return (
        _labels(rows, ["week"], language)
        | {language.text(f"column.{key}"): cells for key, cells in figures.items()}
        | _marks(
            rows,
            language,
            running=lambda row: row["is_running"],
            partlyCounted=lambda row: 0 < row["days_counted"] < row["days"],
            uncounted=lambda row: not row["days_counted"],
        )
    )


def of_outlook(rows: list[Row], splits: list[str], language: Language) -> Columns:
    def with_sign(name: str) -> list[str]:
        return _cells(rows, name, lambda row: signed(row[name], 1, language))

    def limits(row: Row) -> str:
        return interval(row["excess_lower"], row["excess_upper"], 0, language)

    figures = {
        "expected": [language.number(row["expected_deaths"]) for row in rows],
        "from_heat": with_sign("from_heat"),
        "from_cold": with_sign("from_cold"),
        "weatherBrief": with_sign("from_weather"),
        "interval": _cells(rows, "excess_lower", limits),
    }
    return _labels(rows, splits, language) | {
        language.text(f"column.{key}"): cells for key, cells in figures.items()
    }
