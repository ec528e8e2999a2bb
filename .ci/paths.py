"""Checks the solve path on published puzzles: it ends at the solution, and no step goes against it."""

import json
import math
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

CLASSIC_PUZZLES_PER_FILE = 67
# One puzzle in so many is also solved by single hints, each of which starts from nothing.
HINTED_ONE_IN = 10
HINT_FIELDS = ["technique", "rating", "text", "look", "place", "remove"]

Reply = dict[str, Any]


class Published(NamedTuple):
    name: str
    model: str
    solution: str


def published(folder: Path) -> list[Published]:
    puzzles = []
    for file in sorted(folder.glob("clues-*.csv")):
        for line in file.read_text().splitlines()[:CLASSIC_PUZZLES_PER_FILE]:
            clues, solution = (field.strip() for field in line.split(","))
            puzzles.append(Published(clues, clues, solution))
    for line in (folder / "fpuzzles.tsv").read_text().splitlines()[1:]:
        rules, solution, link = line.split("\t")
        puzzles.append(Published(f"the link with {rules}", link, solution))
    return puzzles


def replies(binary: str, model: str, script: str) -> list[Reply]:
    """Those to the script's commands, without the one to opening the model."""
    run = subprocess.run([binary, "run", model, "--json"], input=script, capture_output=True, text=True, check=False)
    return [json.loads(line) for line in run.stdout.splitlines()[1:]]


def fault(binary: str, puzzle: Published, is_hinted: bool) -> str | None:
    size = math.isqrt(len(puzzle.solution))
    digits = {f"r{at // size + 1}c{at % size + 1}": digit for at, digit in enumerate(puzzle.solution)}

    answered = replies(binary, puzzle.model, "path\n")
    if not answered or not answered[0].get("solved"):
        return f"the path does not end at a solution on {puzzle.name}"
    steps = answered[0]["steps"]

    for step in steps:
        places_wrongly = any(digits[cell] != digit for cell, digit in step["place"].items())
        removes_wrongly = any(digits[cell] in lost for cell, lost in step["remove"].items())
        if places_wrongly or removes_wrongly:
            return f"a step goes wrong on {puzzle.name}: {step['text']}"
    if answered[0]["rating"] != max(step["rating"] for step in steps):
        return f"the rating is not that of the hardest step on {puzzle.name}"

    if is_hinted:
        hints = replies(binary, puzzle.model, "hint apply\n" * len(steps))
        if [{field: hint.get(field) for field in HINT_FIELDS} for hint in hints] != steps:
            return f"the path differs from one hint after another on {puzzle.name}"
    return None


def faults(binary: str, folder: Path) -> Iterator[str]:
    puzzles = published(folder)
    hinted = [at % HINTED_ONE_IN == 0 for at in range(len(puzzles))]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(fault, [binary] * len(puzzles), puzzles, hinted))
    yield from filter(None, found)
