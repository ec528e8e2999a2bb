#!/usr/bin/env python3
"""Checks the models of tests/minizinc with the real compiler: opened directly, and through
`minizinc --solver viable`. Gecode gives each answer too.

    minizinc.py BINARY

It needs MiniZinc with Gecode, which is Debian's package minizinc.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

BINARY = str(Path(sys.argv[1]).resolve())
MODELS = Path(__file__).resolve().parent.parent / "tests/minizinc"

COUNTED = [
    ["timetable.mzn", "week.dzn"],
    ["timetable.mzn", "short.json"],
    ["square.mzn"],
    ["kinds.mzn"],
    ["tour.mzn"],
    ["impossible.mzn"],
]
OPTIMISED = [["folded.mzn"], ["pairs.mzn"]]

# Debian's library for Gecode is older than its compiler, so Gecode gets the standard one.
GECODE = ["gecode", "-G", "std"]


def run(*command: str, script: str = "") -> str:
    done = subprocess.run(command, cwd=MODELS, input=script, capture_output=True, text=True, timeout=120)
    if done.returncode > 1:
        sys.exit(f"{' '.join(command)}\n{done.stderr}")
    return done.stdout


def opened(subcommand: str, files: list[str], script: str = "") -> dict:
    """The last answer."""
    data = [word for file in files[1:] for word in ("--data", file)]
    return json.loads(run(BINARY, subcommand, "--json", files[0], *data, script=script).splitlines()[-1])


def solutions(solver: list[str], files: list[str], *flags: str) -> list[str]:
    printed = run("minizinc", "--solver", *solver, "--output-mode", "dzn", "--output-objective", *flags, *files)
    *found, ending = printed.split("----------\n")
    expect(f"{solver[0]} ends on {files}", ending.strip(), "==========" if found else "=====UNSATISFIABLE=====")
    return found


def optimum(solver: list[str], files: list[str], *flags: str) -> int:
    return int(re.findall(r"_objective = (-?\d+);", solutions(solver, files, *flags)[-1])[0])


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        sys.exit(f"{what}: {found}, and not {expected}")


def main() -> None:
    for files in COUNTED:
        expected = sorted(solutions(GECODE, files, "-a"))
        expect(f"the solutions of {files}", sorted(solutions(["viable"], files, "-a")), expected)
        expect(f"the count of {files}", opened("count", files)["count"], str(len(expected)))

    for files in OPTIMISED:
        best = optimum(GECODE, files)
        expect(f"the optimum of {files}", opened("solve", files)["cost"], best)
        expect(f"the solver's optimum of {files}", optimum(["viable"], files), best)
        expect(f"the solver's last of {files}", optimum(["viable"], files, "-a"), best)

    why = opened("run", COUNTED[0], "why period[art] 1\n")
    expect("the reason", why["constraints"], ["period[maths] < period[art]"])
    print(f"{len(COUNTED) + len(OPTIMISED)} MiniZinc models agree with Gecode")


with tempfile.TemporaryDirectory() as home:
    os.environ["HOME"] = home
    run(BINARY, "minizinc", "install")
    main()
