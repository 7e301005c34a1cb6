"""The notice of days past the fitted range, from the model's SQL on tables that are made here."""

import json

import duckdb
import jinja2
import pytest
from helpers.building import PROJECT

from mortality.warehouse.shared_constants import in_english, shared_constants

TABLES = """
create table int_area_labels as select '025' as area_code, 'Belluno' as label;
create table int_areas as select '025' as area_code, 'province' as area_level;
create table int_settings as select 2019 as reference_last_year;
create table int_heat_series as select 0 as series, 'all' as sex, 'all' as age_group;
create table load_temperatures as select 1;
create table heat_curves as select 0 as series, '025' as province_code, 10 as pooled_over,
    1.0 as dispersion, [-10, 8, 24]::double[] as percentiles;
create table int_heat_days as select '025' as province_code, 3 as deaths_0,
    unnest(degrees) as temperature,
    date '2025-07-01' + unnest(range(len(degrees)))::integer as calendar_date
from (select {degrees}::double[] as degrees);
"""


def notices(degrees):
    macros = (PROJECT / "macros/messages.sql").read_text("utf-8")
    model = (PROJECT / "models/intermediate/notices/int_heat_notices.sql").read_text("utf-8")
    with duckdb.connect() as connection:
        connection.execute(TABLES.format(degrees=degrees))
        query = jinja2.Template(macros + model).render(
            config=lambda **_: "",
            ref=str,
            shared_constants=lambda: json.loads(shared_constants()),
        )
        rows = connection.sql(query).fetchall()
    return [(severity, in_english(*coded)) for severity, _, *coded in rows]


def test_the_ends_of_the_fitted_range_give_no_notice():
    assert notices([-10, 24]) == []


@pytest.mark.parametrize(
    ("degrees", "severity", "days", "when"),
    [
        (
            [20, 33, 28],
            "warning",
            "2 days are far hotter",
            "2025-07-02 and 2025-07-03, by up to 9.00",
        ),
        ([-15, 0], "warning", "One day is far colder", "on 2025-07-01, by up to 5.00"),
        ([20, 24.5], "info", "One day is hotter", "on 2025-07-02, by up to 0.50"),
    ],
)
def test_days_past_the_fit_are_named(degrees, severity, days, when):
    ((found, message),) = notices(degrees)
    assert found == severity
    assert message.startswith(days) and "in Belluno" in message and when in message
