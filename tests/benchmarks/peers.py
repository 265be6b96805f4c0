#!/usr/bin/python3
"""What a lecturer would script instead: Matplotlib for the picture, SciPy for the solves.

Needs Debian's python3-matplotlib and python3-scipy. Prints one JSON object of medians.
Both workloads use the gallery's `curved` problem:
    min (x - 1.5)^2 + (y - 0.5)^2,  0 <= 1 - x^2 - y^2  perp  y - x^2 + 0.5 >= 0.
"""
import json
import statistics
import time
from typing import TypeAlias

import matplotlib
import numpy as np
from scipy.optimize import minimize

matplotlib.use("Agg")
import matplotlib.pyplot as plt

Values: TypeAlias = float | np.ndarray


def objective(x: Values, y: Values) -> Values:
    return (x - 1.5) ** 2 + (y - 0.5) ** 2


def pair(x: Values, y: Values) -> tuple[Values, Values]:
    return 1 - x * x - y * y, y - x * x + 0.5


def frame_ms() -> float:
    """One step of an epsilon scrub on a 1000 x 800 canvas, sampled every second pixel."""
    x, y = np.meshgrid(np.linspace(-2, 2, 500), np.linspace(-1.6, 1.6, 400))
    G, H = pair(x, y)
    figure, axes = plt.subplots(figsize=(10, 8), dpi=100)
    axes.contour(x, y, objective(x, y), 12)
    times = []
    for eps in np.geomspace(1, 1e-3, 21):
        began = time.perf_counter()
        phi = (G + H - 2 * (G - H) / np.pi * np.arctan((G - H) / eps)) / 2
        region = np.maximum(np.maximum(-G, -H), phi - eps / np.pi)
        drawn = axes.contourf(x, y, region, [-1e9, 0]).collections + axes.contour(x, y, phi, [0]).collections
        figure.canvas.draw()
        times.append(time.perf_counter() - began)
        for artist in drawn:
            artist.remove()
    return 1e3 * statistics.median(times)


def continuation(z: np.ndarray) -> np.ndarray:
    """Scholtes' relaxation, t = 1, 0.1, ..., with exact derivatives."""
    def values(z: np.ndarray, t: float) -> np.ndarray:
        G, H = pair(*z)
        return np.array([G, H, t - G * H])

    def jacobian(z: np.ndarray, t: float) -> np.ndarray:
        G, H = pair(*z)
        dG, dH = -2 * z, np.array([-2 * z[0], 1])
        return np.array([dG, dH, -H * dG - G * dH])

    for t in 0.1 ** np.arange(17):
        constraint = {"type": "ineq", "fun": values, "jac": jacobian, "args": (t,)}
        z = minimize(lambda z: objective(*z), z, jac=lambda z: 2 * (z - [1.5, 0.5]), method="SLSQP",
                     constraints=constraint, options={"ftol": 1e-12}).x
        if abs(np.minimum(*pair(*z))) < 1e-8:
            break
    return z


def runs_per_second() -> float:
    """Whole continuation runs from a 20 x 20 grid of starts, on one core."""
    starts = [np.array([x, y]) for x in np.linspace(-2, 2, 20) for y in np.linspace(-1.6, 1.6, 20)]
    began = time.perf_counter()
    for start in starts:
        continuation(start)
    return len(starts) / (time.perf_counter() - began)


if __name__ == "__main__":
    print(json.dumps({"frame_ms": frame_ms(), "runs_per_second": statistics.median(runs_per_second() for _ in range(3))}))
