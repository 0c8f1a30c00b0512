"""A one-page report as a utility might script it with Typst."""

import json
from collections.abc import Callable
from pathlib import Path

import typst
from flow_test import FLOW_TICKS, FONTS, PRESSURE_TICKS, FlowTest, across, up


def reporter() -> Callable[[FlowTest], bytes]:
    """One compiler serves every report, which is Typst's quickest way."""
    template = str(Path(__file__).with_name("report.typ"))
    compiler = typst.Compiler(template, font_paths=[str(FONTS)], ignore_system_fonts=True)

    def report(test: FlowTest) -> bytes:
        data = {
            "particulars": test.particulars(),
            "outlets": test.outlets(),
            "result": test.result(),
            "certifier": test.certifier,
            "supply": test.supply(),
            "flows": [[flow, across(flow)] for flow in FLOW_TICKS],
            "pressures": [[pressure, up(pressure)] for pressure in PRESSURE_TICKS],
        }
        return compiler.compile(sys_inputs={"test": json.dumps(data)})

    return report
