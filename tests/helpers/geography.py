"""The tables and stored macros that find areas, for any list of towns, without a build."""

import json
import re

import duckdb
import jinja2
import polars as pl
import yaml

from helpers.building import PROJECT
from helpers.own_files import CHANGES, LISTED, PROVINCES
from mortality.readers.lists.spellings import official_spellings
from mortality.warehouse.shared_constants import shared_constants

MACROS = [
    "expressions",
    "link_towns",
    "messages",
    *(f"stored/{name}" for name in ("area_*", "find_area", "towns_of", "own_file")),
]
MODELS = [
    "int_official_areas",
    "int_areas",
    "int_area_towns",
    "int_official_names",
    "areas",
    "area_towns",
    "area_names",
]
TOWNS = dict(LISTED.select("municipality_code", "municipality_name").rows())


def rendered(template):
    files = [file for name in MACROS for file in PROJECT.glob(f"macros/{name}.sql")]
    macros = "".join(file.read_text("utf-8") for file in files)
    variables = yaml.safe_load((PROJECT / "dbt_project.yml").read_text("utf-8"))["vars"]
    return jinja2.Template(macros + template).render(
        ref=str,
        config=lambda **_: "",
        var=variables.get,
        shared_constants=lambda: json.loads(shared_constants()),
    )


def changed(towns, pattern):
    """The towns after the changes whose old code matches. Recoding and mergers drop that code."""
    towns = dict(towns)
    for old, _, new, name, _ in CHANGES.rows():
        if re.match(pattern, old) and old in towns:
            del towns[old]
            towns[new] = name
    return towns


def geography(towns, own=(), *, are_authorities=False):
    """`towns` maps codes to names, and `own` has pairs of an area's name and a town's code."""
    connection = duckdb.connect()
    seeds = {
        name: pl.read_csv(PROJECT / f"seeds/{name}.csv", infer_schema=False)
        for name in ("english_names", "other_names", "region_groups", "capitals")
    }
    staged = (
        pl.DataFrame(list(towns.items()), LISTED.columns[:2], orient="row")
        .with_columns(province_code=pl.col("municipality_code").str.head(3), group_number=0)
        .join(PROVINCES, on="province_code")
    )
    spellings = official_spellings(
        staged,
        listed=LISTED,
        changes=CHANGES,
        provinces=PROVINCES,
        english=seeds["english_names"],
        everyday=seeds["other_names"],
    )
    own_schema = dict.fromkeys(("area_name", "municipality_code"), pl.String)
    for name, frame in {
        **seeds,
        "provinces": PROVINCES,
        "stg_istat__municipalities": staged,
        "int_coverage": staged,
        "load_own_areas": pl.DataFrame(list(own), own_schema, orient="row").with_columns(
            is_health_authority=are_authorities
        ),
        "municipalities": LISTED.cast({"population": pl.Int64}),
        "municipality_changes": CHANGES,
        "load_spellings": spellings,
    }.items():
        connection.from_arrow(frame.to_arrow()).create(name)
    for name in MODELS:
        (file,) = PROJECT.glob(f"models/**/{name}.sql")
        connection.execute(f"create table {name} as {rendered(file.read_text('utf-8'))}")
    connection.execute(rendered("{{ create_build_id() }}; {{ create_area_macros() }}"))
    return connection
