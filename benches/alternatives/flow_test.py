"""A made-up test, and what a scripted report says about it."""

import itertools
from dataclasses import dataclass
from pathlib import Path

FONTS = Path(__file__).resolve().parents[2] / "fonts"
OUTLET_INCHES = 2.5
COEFFICIENT = 0.9

FLOW_TICKS = range(0, 6001, 1000)
PRESSURE_TICKS = range(0, 121, 10)

_serial = itertools.count()


def across(gpm: float) -> float:
    """A flow's place on the N^1.85 axis, from 0 to 1."""
    return (gpm / FLOW_TICKS[-1]) ** 1.85


def up(psi: float) -> float:
    return psi / PRESSURE_TICKS[-1]


@dataclass
class FlowTest:
    test_id: str
    hydrant: str
    location: str
    static: int
    residual: int
    pitots: list[int]
    date: str = "2026-05-14"
    certifier: str = "Example Engineer"
    duration: int = 3
    elevation: int = 412

    @classmethod
    def made_up(cls, number: int) -> "FlowTest":
        """No two have the same id, since Typst would remember a page that it had made before."""
        static = 65 + number % 37
        return cls(
            test_id=f"FT-{next(_serial)}",
            hydrant=f"H-{number}",
            location=f"{1 + number % 900} Sample Street",
            static=static,
            residual=static - 18 - number % 11,
            pitots=[12 + number % 7, 14 + number % 5, 17 + number % 9],
        )

    def flows(self) -> list[float]:
        return [29.84 * COEFFICIENT * OUTLET_INCHES**2 * pitot**0.5 for pitot in self.pitots]

    def flow_at_20(self) -> float:
        return sum(self.flows()) * ((self.static - 20) / (self.static - self.residual)) ** 0.54

    def particulars(self) -> list[list[str]]:
        return [
            ["Test", self.test_id, "Date", self.date],
            ["Hydrant", self.hydrant, "Static", f"{self.static} psi"],
            ["Location", self.location, "Residual", f"{self.residual} psi"],
            ["Certifier", self.certifier, "Elevation", f"{self.elevation} ft"],
        ]

    def outlets(self) -> list[list[str]]:
        rows = [["Outlet", "Bore (in)", "Coefficient", "Pitot (psi)", "Flow (gpm)"]]
        for number, (pitot, flow) in enumerate(zip(self.pitots, self.flows()), start=1):
            figures = [number, OUTLET_INCHES, COEFFICIENT, pitot, f"{flow:,.0f}"]
            rows.append([str(figure) for figure in figures])
        return rows

    def result(self) -> str:
        return f"Test flow {sum(self.flows()):,.0f} gpm. At 20 psi, {self.flow_at_20():,.0f} gpm."

    def supply(self) -> list[tuple[float, float]]:
        """The static, the test point and the projection, as shares of the graph's axes."""
        points = [(0.0, self.static), (sum(self.flows()), self.residual), (self.flow_at_20(), 20)]
        return [(across(flow), up(pressure)) for flow, pressure in points]
