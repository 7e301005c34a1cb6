"""Which temperatures reach the provinces of the deaths file."""

from datetime import date

import duckdb
from helpers.building import Warehouse
from helpers.istat import deaths_text, ordinary_deaths

from mortality.messages import Message

# Old Sassari (090) is nearest to new Sassari (112) and Gallura (113), and old Cagliari to 118.
TEMPERATURES = """province_code,date,temperature
090,2020-05-01,10
090,2020-05-02,11
112,2020-05-02,15
092,2020-05-01,20
016,2020-05-01,12
058,2020-05-01,18
104,2020-05-01,19
"""


def test_a_province_borrows_only_from_the_nearest_of_the_other_code_list(builder, tmp_path):
    warehouse, deaths = Warehouse(tmp_path / "warehouse", tmp_path / "data"), {}
    for province in ("016", "017", "112", "113", "115", "118"):
        deaths |= ordinary_deaths(f"{province}001", [2019, 2020], 300)
    warehouse.data_dir.mkdir()
    (warehouse.data_dir / "deaths.csv").write_text(deaths_text(deaths, [2019, 2020]))
    (warehouse.data_dir / "weather.csv").write_text(TEMPERATURES)
    result = builder.build(warehouse, "--select", "+int_temperature_notices")
    assert result.returncode == 0, result.stdout[-3000:]

    with duckdb.connect(f"{warehouse.file}.work/build.duckdb", read_only=True) as connection:
        rows = connection.sql("from int_temperatures order by all").fetchall()
        said = connection.sql("from int_temperature_notices").fetchall()
    notices = {severity: Message.from_json(*coded) for severity, _, *coded in said}
    first, second = date(2020, 5, 1), date(2020, 5, 2)
    assert rows == [
        ("016", first, 12),
        ("112", first, 10),
        ("112", second, 15),
        ("113", first, 10),
        ("113", second, 11),
        ("118", first, 20),
    ]
    assert "left out: 104." in notices["warning"]
    assert "(113 from 090)" in notices["info"] and "(118 from 092)" in notices["info"]
