#!/usr/bin/env python3
"""Builds the zip for Windows, on Debian. docs/architecture.md lists the packages that it needs."""

import argparse
import os
import subprocess
import zipfile
from pathlib import Path

import licenses

PROJECT = Path(__file__).resolve().parent.parent
TARGET = "x86_64-pc-windows-gnu"

# printpdf also builds itself as a DLL, which nothing uses. MinGW would export every symbol from it,
# and an unoptimized build has more than a DLL can hold.
NO_EXPORTS = 'profile.dev.package.printpdf.rustflags=["-Clink-arg=-Wl,--exclude-all-symbols"]'


def build(profile: str) -> Path:
    """Returns the path of flowcert.exe."""
    # Debian's own Rust comes with its source, so the standard library is built for Windows with
    # nothing from rustup. In a folder shared with another compiler, each would undo the other's work.
    folder = Path(os.environ.get("CARGO_TARGET_DIR", PROJECT / "target")).resolve() / "windows"
    compiler = {"RUSTC": "/usr/bin/rustc", "RUSTC_BOOTSTRAP": "1", "CARGO_TARGET_DIR": str(folder)}

    command = ["/usr/bin/cargo", "build", "--locked", "--profile", profile, "--target", TARGET]
    command += ["-Zbuild-std=std,panic_unwind", "-Zprofile-rustflags", "--config", NO_EXPORTS]
    subprocess.run(command, cwd=PROJECT, env=os.environ | compiler, check=True)
    return folder / TARGET / ("debug" if profile == "dev" else profile) / "flowcert.exe"


def for_notepad(text: str) -> str:
    return "\r\n".join(text.splitlines()) + "\r\n"


def pack(program: Path, destination: Path) -> None:
    unfinished = destination.with_suffix(".part")

    with zipfile.ZipFile(unfinished, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in ["Open flowcert.cmd", "Read me.txt"]:
            archive.writestr(name, for_notepad((PROJECT / "windows" / name).read_text("utf-8")))

        # In a folder of its own, the program is not double-clicked by mistake.
        archive.write(program, "program/flowcert.exe")
        archive.writestr("program/Licenses.txt", for_notepad(licenses.text(PROJECT, TARGET)))

        for path in sorted(PROJECT.glob("samples/**/*")):
            archive.write(path, path.relative_to(PROJECT))

    unfinished.replace(destination)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", type=Path, help="the file to write")
    parser.add_argument("--profile", default="release", help="dev builds sooner, and runs slower")
    arguments = parser.parse_args()

    pack(build(arguments.profile), arguments.zip)
    print(f"Wrote {arguments.zip}.")


if __name__ == "__main__":
    main()
