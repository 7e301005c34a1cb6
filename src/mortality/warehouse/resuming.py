"""What an unpublished build left current, so that `dbt retry` can finish it and publish.

A node's earlier pass counts only if nothing that it rests on has changed since: the data folder,
the vars, the code that all nodes share, the node itself, and its parents' tables.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypedDict

from mortality.errors import InputError
from mortality.system import files, paths


class Node(TypedDict):
    checksum: str  # of its code and configuration
    parents: list[str]
    is_ephemeral: bool
    has_run: bool  # in this build, with any outcome
    has_passed: bool


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()


def _stamps(found: Iterable[Path]) -> str:
    """Any write moves one of these, and every build would pay for reading the files."""
    stats = ((str(path.resolve()), path.stat()) for path in found)
    try:
        return _digest(sorted((at, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for at, s in stats))
    except (OSError, InputError) as error:  # `load_files` reports it
        return str(error)


def _shared_code(project: Path) -> Iterator[Path]:
    yield project / "dbt_project.yml"
    yield from (project / "macros").rglob("*.sql")
    yield from (project / "seeds").rglob("*.csv")  # dbt does not checksum a large one
    yield from Path(__file__).parents[1].rglob("*.py")


def surroundings(project: Path, variables: Mapping[str, Any]) -> dict[str, str]:
    """What every node may rest on, by the words that a message uses."""
    from mortality.warehouse.inventory import files_in  # polars must load after its threads are set

    return {
        "the data folder": _stamps(files_in(paths.data_dir())),
        "the vars": _digest(variables),
        "a macro, a seed or the library": _stamps(_shared_code(project)),
    }


def _sources(name: str, nodes: Mapping[str, Node]) -> Iterator[str]:
    """A node's parents. An ephemeral one is pasted into its children, and brings its own."""
    for parent in nodes[name]["parents"]:
        if parent in nodes:
            yield parent
            if nodes[parent]["is_ephemeral"]:
                yield from _sources(parent, nodes)


def _record() -> Path:
    return paths.work_dir().resolve() / "unpublished.json"


@dataclass
class Build:
    """One dbt command that writes to the working file."""

    started_in: dict[str, str]
    earlier: dict[str, dict[str, str]] = field(default_factory=dict)

    @classmethod
    def start(cls, started_in: dict[str, str]) -> "Build":
        """Takes the record away, so that a command which is killed, or is no build, leaves none."""
        build = cls(started_in)
        with suppress(FileNotFoundError, ValueError):
            build.earlier = json.loads(_record().read_text("utf-8"))
        _record().unlink(missing_ok=True)
        return build

    def settle(self, nodes: Mapping[str, Node], ended_in: dict[str, str], docs: str) -> str | None:
        """None if every node is current. Otherwise records those that are, and names what changed.

        `docs` stands for the descriptions and contracts, which some models read from other nodes.
        """
        now = self.started_in | {"the list of models or their YAML": docs}
        changed = [
            what
            for then in (self.earlier.get("surroundings", {}), ended_in)
            for what in then
            if then[what] != now.get(what)
        ]
        passed = {} if changed else self.earlier.get("passed", {})
        built = {name: node for name, node in nodes.items() if not node["is_ephemeral"]}
        current = {}
        for name, node in built.items():
            sources = [nodes[source] for source in _sources(name, nodes)]
            pasted = [source["checksum"] for source in sources if source["is_ephemeral"]]
            checksum = _digest([node["checksum"], *pasted])
            # Parents are enough: a stale ancestor must run again, and so then must its children.
            is_untouched = not any(other["has_run"] for other in (node, *sources))
            if node["has_passed"] or (is_untouched and passed.get(name) == checksum):
                current[name] = checksum
            elif name in passed and passed[name] != checksum and not node["has_run"]:
                changed.append(name.split(".")[2])
        if len(current) == len(built):
            return None
        if ended_in == self.started_in:
            with files.replacing(_record()) as unfinished:
                unfinished.write_text(json.dumps({"surroundings": now, "passed": current}), "utf-8")
        return changed[0] if changed else ""
