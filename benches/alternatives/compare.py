#!/usr/bin/env python3
"""Compares flowcert's CPU time for a report with that of a Typst and a ReportLab script.

Usage: compare.py FLOWCERT

flowcert's time is that of its whole process, on one core. The scripts make a plainer page, read no
worksheet, and are not charged for starting. All three write their files.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import by_reportlab
import by_typst
from flow_test import OUTLET_INCHES, FlowTest

ROUNDS = 3
FLOWCERT_REPORTS = 3000
SCRIPT_REPORTS = 200


def write_worksheet(path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        sheet = csv.writer(file)
        of_test = "hydrant location date certifier static residual duration elevation".split()
        sheet.writerow(["test_id", *of_test, "diameter", "butt_type", "pitot"])

        for test in map(FlowTest.made_up, range(FLOWCERT_REPORTS)):
            values = [getattr(test, name) for name in of_test]
            for pitot in test.pitots:
                sheet.writerow([test.test_id, *values, OUTLET_INCHES, "rounded", pitot])


def time_flowcert(program: str, folder: Path) -> float:
    """CPU seconds a report."""
    worksheet = folder / "tests.csv"
    write_worksheet(worksheet)

    before = os.times()
    subprocess.run([program, "render", worksheet, "-o", folder, "--jobs", "1", "-q"], check=True)
    after = os.times()

    user = after.children_user - before.children_user
    system = after.children_system - before.children_system
    # Windows does not tell a child's CPU time, but on one core it is the time that passed.
    return (user + system or after.elapsed - before.elapsed) / FLOWCERT_REPORTS


def time_script(report: Callable[[FlowTest], bytes], folder: Path) -> float:
    """CPU seconds a report, after one that loads the fonts."""
    report(FlowTest.made_up(SCRIPT_REPORTS))

    started = time.process_time()
    for test in map(FlowTest.made_up, range(SCRIPT_REPORTS)):
        (folder / f"{test.test_id}.pdf").write_bytes(report(test))
    return (time.process_time() - started) / SCRIPT_REPORTS


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)

    timers: dict[str, Callable[[Path], float]] = {
        "flowcert": lambda folder: time_flowcert(sys.argv[1], folder),
        "Typst": lambda folder: time_script(by_typst.reporter(), folder),
        "ReportLab": lambda folder: time_script(by_reportlab.reporter(), folder),
    }

    # They take turns, so that a slow minute on the machine falls on all of them.
    times: dict[str, list[float]] = {name: [] for name in timers}
    for _ in range(ROUNDS):
        for name, timer in timers.items():
            with tempfile.TemporaryDirectory() as folder:
                times[name].append(timer(Path(folder)))

    ours = min(times["flowcert"])
    for name, seconds in times.items():
        best = min(seconds)
        print(f"{name:10}{1000 * best:7.2f} ms a report{best / ours:7.1f} times flowcert's")


if __name__ == "__main__":
    main()
