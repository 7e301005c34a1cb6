"""What the report's queries are put together from."""

from typing import NamedTuple


class Table(NamedTuple):
    query: str
    split_by: tuple[str, ...] = ()  # the page unpacks the rows of one value of these at a time
    needs: str | None = None  # a table that a file of an earlier release lacks


TOTAL = "sex = 'all' and age_group = 'all'"
IS_TOWN = "area_level = 'municipality'"
WEEK = "start_date, end_date, days, is_partial"
LAST_DAY = "(select last_date from build_info)"
EVENT_YEAR = "(select year((settings::json ->> 'event_start')::date) from build_info)"
KIND = r"""case
    when regexp_full_match(period_name, '(year|summer)_\d{4}|winter_\d{4}_\d\d')
        or regexp_full_match(period_name, 'month_\d{4}_(0[1-9]|1[0-2])')
    then split_part(period_name, '_', 1) else 'named' end"""
MEMBERS = """(
    select area_code as province_code, unnest([area_code, parent_code, 'IT']) as area_code
    from areas where area_level = 'province'
)"""


def studied(year: str) -> str:
    """The papers are about the year of the event and the next."""
    return f"{year} between {EVENT_YEAR} and {EVENT_YEAR} + 1"


IS_STUDIED = f"""{studied("year(start_date)")} and {studied("year(end_date)")}
    and {KIND} in ('named', 'year')"""


def rounded(digits: int, **columns: str) -> str:
    return ", ".join(
        f"({value})::decimal(18, {digits}) as {name}" for name, value in columns.items()
    )


def interval(digits: int, name: str, column: str) -> str:
    ends = {f"{name}_{end}": f"{column}_{end}" for end in ("lower", "upper")}
    return rounded(digits, **{name: column}, **ends)
