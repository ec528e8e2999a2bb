#!/usr/bin/env python3
"""Checks the proposal on BusyBox against a SAT solver: from several starts, after each single flip.

    proposal.py BINARY FOLDER

It needs python-sat.
"""

import json
import lzma
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from pysat.solvers import Minisat22

BINARY, SHARED = sys.argv[1], Path(sys.argv[2])
MODEL = SHARED / "data/feature-models/busybox.uvl"
STARTS = 5
OTHER = {"true": "false", "false": "true"}

Configuration = dict[str, str]

PEER = json.loads(lzma.decompress((SHARED / "peer/busybox.json.xz").read_bytes()))
LITERALS: dict[tuple[str, str], int] = {(name, value): literal for name, value, literal in PEER["values"]}
SOLVER = Minisat22(bootstrap_with=PEER["clauses"])


def allows(values: Configuration) -> bool:
    return bool(SOLVER.solve(assumptions=[LITERALS[pair] for pair in values.items()]))


def some_solution(seed: int) -> Configuration:
    chance = random.Random(seed)
    names = sorted({name for name, _ in LITERALS})
    chance.shuffle(names)
    solution: Configuration = {}
    for name in names:
        value = "true" if chance.random() < seed / (STARTS - 1) else "false"
        solution[name] = value if allows(solution | {name: value}) else OTHER[value]
    return solution


def answers(start: Configuration, script: list[str]) -> Iterator[dict]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "start.json")
        file.write_text(json.dumps({"ok": True, "solution": start}))
        command = [BINARY, "run", str(MODEL), "--from", str(file), "--json"]
        run = subprocess.run(command, input="\n".join(script), capture_output=True, text=True, check=False)
    return map(json.loads, run.stdout.splitlines()[1:])


def faults_of_flip(start: Configuration, name: str, completion: dict, listed: str) -> Iterator[str]:
    solution = completion["solution"]
    changes = {own: [start[own], value] for own, value in solution.items() if value != start[own]}
    if name not in changes or not allows(solution):
        yield f"{name}: the completion is no solution with the flip"
    if completion["changes"] != changes:
        yield f"{name}: `changes` is not what differs"
    if set(listed.split()) != {own for own, value in solution.items() if value == "true"}:
        yield f"{name}: the list is not what is on"

    kept = {own: value for own, value in solution.items() if own not in changes or own == name}
    for own in changes.keys() - {name}:
        if allows(kept | {own: start[own]}):
            yield f"{name}: the change of {own} could be left out"


def faults_from(start: Configuration) -> Iterator[str]:
    flips = [name for name, value in start.items() if allows({name: OTHER[value]})]
    script = ["complete"]
    for number, name in enumerate(flips, 1):
        script += [f"set {name} {OTHER[start[name]]}", "complete", "export list", f"retract {number}", "complete"]

    replies = answers(start, script)
    unchanged = next(replies)
    if unchanged["solution"] != start or unchanged["changes"]:
        yield "the start does not come back unchanged"
    for name in flips:
        _, completion, export, _, afterwards = (next(replies) for _ in range(5))
        yield from faults_of_flip(start, name, completion, export["text"])
        if afterwards != unchanged:
            yield f"{name}: retracting does not bring the start back"
    print(f"{len(flips)} flips from a start with {list(start.values()).count('true')} features on")


def main() -> int:
    faults = [fault for seed in range(STARTS) for fault in faults_from(some_solution(seed))]
    print(f"proposal: {'FAILED' if faults else 'ok'}", *faults[:20], sep="\n  ")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
