"""A write that fails names its file and its cause, and leaves the earlier file whole."""

import resource

import pytest


def no_room():
    resource.setrlimit(resource.RLIMIT_FSIZE, (2**12,) * 2)


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("report.html", "report --output {}/report.html"),
        ("deaths_daily.parquet", "export --tables deaths_daily --to {}"),
        ("deaths_daily.csv", "export --tables deaths_daily --format csv --to {}"),
    ],
)
def test_a_full_disk(demo, tmp_path, name, command):
    (tmp_path / name).write_text("earlier")
    arguments = (word.format(tmp_path) for word in command.split())
    result = demo.run("mortality", *arguments, preexec_fn=no_room)
    assert (result.returncode, result.stdout) == (
        1,
        f"mortality: {tmp_path / name} could not be written: File too large. "
        "The earlier file is as it was.\n",
    )
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {name: "earlier"}
