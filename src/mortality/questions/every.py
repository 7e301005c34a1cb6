"""The questions. One that is listed here has a command, a route and a place in `Warehouse.ask`."""

from typing import Any

from mortality.questions import compare, excess, outlook, rates, waves, why
from mortality.questions.definition import Definition

QUESTIONS: dict[str, Definition[Any]] = {
    module.DEFINITION.name: module.DEFINITION
    for module in (excess, compare, rates, why, outlook, waves)
}
