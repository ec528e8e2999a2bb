#!/usr/bin/env python3
"""Checks the program against other people's models and their expected answers.

    shared.py BINARY FOLDER [CHECK...]
"""

import csv
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import paths

BINARY, SHARED = sys.argv[1], Path(sys.argv[2])
DATA = SHARED / "data"
XCSP3_SECONDS, XCSP3_UNANSWERED = 60, 5
FAULTY_LINES = {"illegalname": 4, "missingreference": 7, "same_feature_names": 22, "wrong_attribute_name": 2, "wrongindent": 3}

Faults = Iterator[str]


def viable(*words: object, script: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([BINARY, *map(str, words)], input=script, capture_output=True, text=True, check=False)


def answers(model: object, script: str = "") -> list[dict]:
    return [json.loads(line) for line in viable("run", model, "--json", script=script).stdout.splitlines()]


def rows(file: Path) -> list[list[str]]:
    return list(csv.reader(file.read_text().splitlines(), delimiter="\t"))[1:]


def counts() -> Faults:
    models = [(model if ":" in model else SHARED / model, count) for model, count in rows(DATA / "counts.tsv")]
    for model, count in models + [(DATA / "tricky" / file, count) for file, count in rows(DATA / "tricky/expected.tsv")]:
        start = time.monotonic()
        got = viable("count", model, "--timeout", 60).stdout.strip()
        print(f"  {Path(model).name}: {time.monotonic() - start:.2f} s")
        # A published count past 2^53 may have gone through a float, as renault/big.xml's has.
        lost_bits = max(int(got or 0).bit_length() - 53, 0)
        if got != count and got and int(got) >> lost_bits << lost_bits == int(count):
            print(f"    {got} is the published figure before its rounding to a float")
        elif got != count:
            yield f"{model} counts {got or 'nothing'}"


def xcsp3_row(row: list[str]) -> tuple[str, bool | None]:
    """The file, and whether its answer is right. None if there is none in time."""
    name, kind, value = row
    start = time.monotonic()
    result = viable("count" if kind == "solutions" else "solve", DATA / "xcsp3" / name, "--json", "--timeout", XCSP3_SECONDS)
    if time.monotonic() - start > 3:
        print(f"  {name}: {time.monotonic() - start:.1f} s", flush=True)
    if result.returncode == 3:
        return name, None
    reply = json.loads(result.stdout)
    got = {"solutions": reply.get("count"), "optimum": reply.get("cost"), "satisfiable": reply["ok"]}[kind]
    return name, str(got).lower() == {"yes": "true", "1": "true", "no": "false"}.get(value, value) if kind == "satisfiable" else str(got) == value


def xcsp3() -> Faults:
    for file in sorted((DATA / "xcsp3").glob("*.lzma")):
        result = viable("convert", file)
        if result.returncode:
            yield f"{file.name} does not load: {result.stderr}"
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(xcsp3_row, rows(DATA / "xcsp3/expected.tsv")))
    yield from (f"{name} gets a wrong answer" for name, right in verdicts if right is False)
    unanswered = [name for name, right in verdicts if right is None]
    print(f"  {len(verdicts) - len(unanswered)} of {len(verdicts)} answered; not in time: {unanswered}")
    if len(unanswered) > XCSP3_UNANSWERED:
        yield f"{len(unanswered)} are not answered in time"


def uvl() -> Faults:
    for file in sorted((DATA / "uvl-tests").rglob("*.uvl")):
        first = answers(file)[0]
        error = first.get("error", "")
        if file.parent.name == "faulty":
            if f"{file.name}:{FAULTY_LINES[file.stem]}:" not in error:
                yield f"{file.name} is not refused at its line: {error}"
        elif not (first["ok"] or "constraints" in first or re.search(r"free text|\[\d+\.\.\*\]", error)):
            yield f"{file.name}: {error}"


def featureide() -> Faults:
    # The UVL twins leave a group's only child optional, where FeatureIDE requires it.
    xml, twin = (DATA / f"feature-models/automotive01.{ending}" for ending in ["xml", "uvl"])
    groups = [node for node in ElementTree.parse(xml).iter() if node.tag in ("alt", "or")]
    families = [(group, group.findall("*[@name]")) for group in groups]
    required = [f'("{group.get("name")}" => "{children[0].get("name")}")' for group, children in families if len(children) == 1]
    if answers(xml)[0]["domains"] != answers(twin, f"post {' & '.join(required)}\ndomains\n")[-1]["domains"]:
        yield "automotive01 has other domains from XML than from UVL with the only children required"
    wanted = next(count for file, _, count in rows(DATA / "reported/expected.tsv") if file.endswith("berkeleydb.xml"))
    got = viable("count", DATA / "feature-models/berkeleydb.xml").stdout.strip()
    if got != wanted:
        yield f"berkeleydb.xml counts {got or 'nothing'}"


def sudokus() -> Faults:
    solved = []
    for file in sorted((DATA / "sudoku").glob("*.csv")):
        pairs = [[cell.strip() for cell in line.split(",")] for line in file.read_text().splitlines()]
        if viable("solve", file).stdout.split() != [solution for _, solution in pairs]:
            yield f"{file.name} is solved wrongly"
        solved += pairs[:67]
    for rules, solution, link in rows(DATA / "sudoku/fpuzzles.tsv"):
        domains = answers(link)[0].get("domains", {})
        if "".join(value for values in domains.values() for value in values) != solution:
            yield f"the f-puzzles link with {rules} does not open to its solution"
    for puzzle, solution in solved:
        digits = {f"r{at // 9 + 1}c{at % 9 + 1}": digit for at, digit in enumerate(solution)}
        hints = [hint for hint in answers(puzzle, "hint apply\n" * 500)[1:] if hint["ok"]]
        placed = [digits[cell] == digit for hint in hints for cell, digit in hint["place"].items()]
        struck = [digits[cell] in lost for hint in hints for cell, lost in hint["remove"].items()]
        if placed != [True] * puzzle.count("0") or any(struck):
            yield f"hints go wrong on {puzzle}"


def solve_paths() -> Faults:
    return paths.faults(BINARY, DATA / "sudoku")


def qqwing() -> Faults:
    program = shutil.which("qqwing") or shutil.which("/usr/games/qqwing")
    if not program:
        print("  skipped: qqwing is not installed")
        return
    puzzles = viable("generate", "sudoku:9", "--count", 300, "--seed", 1).stdout
    report = subprocess.run([program, "--solve", "--count-solutions", "--stats", "--one-line"], input=puzzles, capture_output=True, text=True, check=True).stdout
    if report.count("is unique") != 300:
        yield "a generated puzzle is not unique"
    ours = [line.split()[0] for line in viable("grade", "-", script=puzzles).stdout.splitlines()]
    theirs = [{"Simple": "easy", "Easy": "easy", "Intermediate": "medium"}.get(word) for word in re.findall(r"Difficulty: (\w+)", report)]
    if [grade if grade in ("easy", "medium") else None for grade in ours] != theirs:
        yield "the grades disagree with qqwing's ratings"


def conversions() -> Faults:
    models = [DATA / "renault/medium.xml", DATA / "feature-models/berkeleydb.uvl", DATA / "tricky/spreadsheet.csv"]
    models += [DATA / f"xcsp3/{name}.xml.lzma" for name in ["Allergy", "Nonogram-001-regular", "QuasiGroup-3-04", "MagicSequence-008-co", "Langford-3-10"]]
    with tempfile.TemporaryDirectory() as folder:
        for model in models:
            wanted = viable("count", model).stdout
            for copy in [Path(folder, "copy.ron"), Path(folder, "copy.xml")]:
                if viable("convert", model, copy).returncode or not wanted or viable("count", copy).stdout != wanted:
                    yield f"{model.name} changes as {copy.suffix}"


def main() -> int:
    checks: list[Callable[[], Faults]] = [counts, uvl, featureide, sudokus, solve_paths, qqwing, conversions, xcsp3]
    failed = 0
    for check in [check for check in checks if check.__name__ in sys.argv[3:] or not sys.argv[3:]]:
        faults = list(check())
        print(f"{check.__name__}: {'FAILED' if faults else 'ok'}", *faults, sep="\n  ", flush=True)
        failed += bool(faults)
    return failed


if __name__ == "__main__":
    sys.exit(main())
