import compare_warehouses
import duckdb
import pytest

KEYS = "create table table_keys as select 'signals' as table_name, 'week' as column_name"
ROW = "select 1 as week, 2.5::double as z_score"


@pytest.mark.parametrize(
    ("new", "verdict"),
    [
        (f"table signals as {ROW}", "equal"),
        (f"view signals as {ROW}, 0 as added", "equal"),
        ("view signals as select 1 as week, 2.6::double as z_score", "z_score: 1"),
        ("view signals as select 2.5::double as z_score, 1 as week", "its columns differ"),
        ("view signals as select 1::bigint as week, 2.5::double as z_score", "its columns differ"),
        (f"view renamed as {ROW}", "missing"),
    ],
)
def test_a_view_is_compared_as_a_table_is(tmp_path, monkeypatch, capsys, new, verdict):
    files = {str(tmp_path / "a.duckdb"): f"view signals as {ROW}", str(tmp_path / "b.duckdb"): new}
    for file, made in files.items():
        with duckdb.connect(file) as connection:
            connection.execute(f"{KEYS}; create {made}")
    monkeypatch.setattr("sys.argv", ["compare_warehouses.py", *files])
    assert compare_warehouses.main() == (verdict != "equal")
    assert capsys.readouterr().out.startswith(f"signals: {verdict}")
