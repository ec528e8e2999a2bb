"""Checks that a folder imports only the layers below it, and that no files import in a circle.

A name that a `mod.rs` only re-exports counts as an import of the file that defines it. Tests are
left out.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCE = Path("src")

# A layer may import those with a lower number.
LAYERS = {
    "base": 0,
    "model": 1,
    "format": 2,
    "engine": 2,
    "level": 3,
    "configurator": 4,
    "puzzle": 5,
    "classroom": 6,
    "document": 7,
    "library": 8,
    "tui": 8,
    "cli": 9,
}

Name = tuple[str, ...]
Graph = dict[Name, set[Name]]

USE = re.compile(r"^\s*(pub(?:\([\w: ]+\))? )?use ([^;]+);", re.MULTILINE)
INLINE_PATH = re.compile(r"\b(?:crate|super)(?:::\w+)+")


def module_of(file: Path) -> Name:
    parts = file.relative_to(SOURCE).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def code_of(file: Path) -> str:
    text = re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", file.read_text())[0]
    return re.sub(r"^\s*//.*$", "", text, flags=re.MULTILINE)


def leaves(tree: str) -> Iterator[tuple[Name, str]]:
    """Each path of a `use` tree, with the name that it binds."""
    prefixes: list[Name] = [()]
    for text, mark in re.findall(r"([^{},]*)([{},]|$)", tree):
        path, _, alias = text.strip().partition(" as ")
        full = prefixes[-1] + tuple(p for p in path.split("::") if p and p != "self")
        if mark == "{":
            prefixes.append(full)
        elif path and full:
            yield full, alias or full[-1]
        if mark == "}":
            prefixes.pop()


class Crate:
    def __init__(self) -> None:
        files = [f for f in SOURCE.rglob("*.rs") if not is_test(module_of(f))]
        self.code = {module_of(file): code_of(file) for file in files}
        self.bound: dict[Name, dict[str, Name]] = {}
        for module, code in self.code.items():
            found = (leaf for _, tree in USE.findall(code) for leaf in leaves(tree))
            self.bound[module] = {name: path for path, name in found}

    def home(self, module: Name, path: Name) -> Name | None:
        """The file that defines what `path` names in `module`. None for another crate's."""
        if path[0] not in ("crate", "super") and module + path[:1] not in self.code:
            return None
        for part in path:
            if part == "crate":
                module = ()
            elif part == "super":
                module = module[:-1]
            elif module + (part,) in self.code:
                module += (part,)
            elif part in self.bound[module]:
                return self.home(module, self.bound[module][part])
            else:
                break
        return module

    def imports(self, module: Name) -> set[Name]:
        code = self.code[module]
        body = re.sub(r"^\s*(pub )?mod \w+;", "", USE.sub("", code), flags=re.MULTILINE)
        paths = [tuple(path.split("::")) for path in INLINE_PATH.findall(body)]
        for is_public, tree in USE.findall(code):
            for path, name in leaves(tree):
                if not is_public or re.search(rf"\b{re.escape(name)}\b", body):
                    paths.append(path)
        for child in re.findall(r"(?<![:\w])(\w+)::\w", body):
            paths.append((child,))
        homes = (self.home(module, path) for path in paths)
        return {home for home in homes if home and home != module}


def is_test(module: Name) -> bool:
    return any(part.endswith("tests") or part == "testing" for part in module)


def circle_through(start: Name, graph: Graph) -> list[Name] | None:
    """The shortest one, by breadth-first search."""
    routes = [[start]]
    seen = {start}
    for route in routes:
        if start in graph[route[-1]]:
            return route
        for module in sorted(graph[route[-1]] - seen):
            seen.add(module)
            routes.append(route + [module])
    return None


def faults(graph: Graph) -> Iterator[str]:
    for module in sorted(graph):
        for target in sorted(graph[module]):
            own, other = module[0], target[0]
            if own != other and LAYERS.get(other, 0) >= LAYERS.get(own, len(LAYERS)):
                yield f"{'/'.join(module)} imports {'/'.join(target)}, against the layers"

    reported: set[frozenset[Name]] = set()
    for module in sorted(graph):
        circle = circle_through(module, graph)
        if circle and frozenset(circle) not in reported:
            reported.add(frozenset(circle))
            yield "circle: " + " -> ".join("/".join(own) for own in circle + [module])


def main() -> int:
    crate = Crate()
    found = list(faults({module: crate.imports(module) for module in crate.code if module}))
    print("\n".join(found) or f"{len(crate.code)} files keep to the layers, with no circle")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
