"""Gathers the license of everything that is linked into the program."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

Crate = dict[str, Any]

LICENSE_NAME = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
NOT_LINKED = {"tests", "examples", "benches"}

# What the compiler adds, with the notices of the Debian packages that it comes from.
TOOLCHAIN = {
    "Rust's standard library": "/usr/share/doc/rust-web-src/copyright",
    "The MinGW-w64 runtime": "/usr/share/doc/mingw-w64-common/copyright",
    "The GCC runtime": "/usr/share/doc/gcc-mingw-w64-base/copyright",
}
APACHE = Path("/usr/share/common-licenses/Apache-2.0")


def cargo(project: Path, *arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=project, encoding="utf-8")


def linked_crates(project: Path, target: str) -> list[Crate]:
    tree = cargo(project, "tree", "--edges=normal,no-proc-macro", "--prefix=none", "--target", target)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}

    metadata = json.loads(cargo(project, "metadata", "--format-version=1", "--filter-platform", target))
    crates = []
    for crate in metadata["packages"]:
        if crate["source"] and (crate["name"], "v" + crate["version"]) in linked:
            crates.append(crate)
    return crates


def own_texts(crate: Crate) -> list[str]:
    """Those deep in its folders count too, since they cover its fonts, color profiles and C code."""
    folder = Path(crate["manifest_path"]).parent

    texts = []
    for path in sorted(folder.rglob("*")):
        is_a_license = path.is_file() and LICENSE_NAME.search(path.name) and path.suffix != ".rs"
        if is_a_license and path.relative_to(folder).parts[0] not in NOT_LINKED:
            texts.append(path.read_text("utf-8", errors="replace"))
    return texts


def stand_in_texts(crate: Crate, crates: list[Crate], project: Path) -> list[str]:
    """For a crate that names its license, but was published without the text."""
    for other in crates:
        is_its_sibling = crate["repository"] and other["repository"] == crate["repository"]
        if is_its_sibling and other["license"] == crate["license"] and own_texts(other):
            return own_texts(other)

    choices = re.split(r" OR |/", crate["license"])
    if "Apache-2.0" in choices:
        return [APACHE.read_text("utf-8")]
    if "MIT" in choices and crate["authors"]:
        holders = "Copyright (c) " + ", ".join(crate["authors"])
        return [re.sub("Copyright .*", holders, (project / "LICENSE").read_text("utf-8"), count=1)]
    raise SystemExit(f"{crate['name']} comes with no text of its license, {crate['license']}.")


def text(project: Path, target: str) -> str:
    """Each license once, under the names of all that it covers."""
    covered: dict[str, list[str]] = {}

    def add(name: str, license_text: str) -> None:
        covered.setdefault(license_text.strip(), []).append(name)

    add("flowcert", (project / "LICENSE").read_text("utf-8"))
    add("The Liberation Sans fonts", (project / "fonts/LICENSE").read_text("utf-8"))

    crates = linked_crates(project, target)
    for crate in crates:
        for license_text in own_texts(crate) or stand_in_texts(crate, crates, project):
            add(f"{crate['name']} {crate['version']} ({crate['license']})", license_text)

    for name, path in TOOLCHAIN.items():
        add(name, Path(path).read_text("utf-8"))

    sections = []
    for license_text, names in covered.items():
        sections.append("\n".join(["=" * 80, *names, "-" * 80, license_text, ""]))
    return "\n".join(sections)
