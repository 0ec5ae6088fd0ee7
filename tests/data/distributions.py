"""Writes distributions.csv: reference values of the distribution functions, in both tails.

SciPy picks the points. For amounts, mpmath computes each value to 40 digits and corrects SciPy's quantiles.
"""

from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import mpmath as mp  # type: ignore[import-untyped]
from scipy import stats  # type: ignore[import-untyped]

mp.mp.dps = 40
CHANCES = [1e-100, 1e-12, 0.01, 0.4, 0.75, 0.995, 1 - 1e-12]

Row = tuple[str, list[float], Any]
Curve = Callable[[Any], Any]


def gamma_tails(x: Any, shape: Any) -> tuple[Any, Any]:
    with mp.workdps(160):
        x, shape = mp.mpf(x), mp.mpf(shape)
        lower = mp.exp(shape * mp.log(x) - x - mp.loggamma(shape + 1)) * mp.hyp1f1(1, shape + 1, x, maxterms=10**7)
        return lower, 1 - lower


def beta_tails(x: Any, a: Any, b: Any) -> tuple[Any, Any]:
    """By the series of positive terms in DLMF 8.17.8, from the end at which it is short."""
    with mp.workdps(160):
        x, a, b = mp.mpf(x), mp.mpf(a), mp.mpf(b)
        if x > 0.5:
            return beta_tails(1 - x, b, a)[::-1]
        total, term, n = 0, mp.mpf(1), 0
        while term > total * mp.eps:
            total, term, n = total + term, term * (a + b + n) * x / (a + 1 + n), n + 1
        lower = x**a * (1 - x) ** b / (a * mp.beta(a, b)) * total
        return lower, 1 - lower


def continuous(name: str, given: list[float], peer: Any, tails: Curve, density: Curve) -> Iterator[Row]:
    ends: list[float] = [0, 1] if name == "BETA" else []
    for chance in CHANCES:
        x = float(peer.ppf(chance))
        if not 1e-250 < abs(x) < 1e150 or (name == "BETA" and x > 1 - 1e-14):
            continue
        exact = mp.mpf(x)
        lower, upper = tails(exact)
        yield f"{name}.DIST", [x, *given, 1, *ends], lower
        yield f"{name}.DIST", [x, *given, 0, *ends], density(exact)
        if name in ("GAMMA", "CHISQ", "T", "F"):
            yield f"{name}.DIST.RT", [x, *given], upper
        if name in ("CHISQ", "F") and chance > 0.001:
            yield f"{name}.INV.RT", [float(upper), *given], x
        if name not in ("WEIBULL", "EXPON"):
            while abs(lower - chance) > 1e-18 * min(chance, 1 - chance):
                exact -= (lower - chance) / density(exact)
                lower = tails(exact)[0]
            yield f"{name}.INV", [chance, *given, *ends], exact


def normal(mean: float, sd: float) -> Iterator[Row]:
    def tails(x: Any) -> tuple[Any, Any]:
        return mp.ncdf(x, mean, sd), mp.ncdf(-x, -mean, sd)

    yield from continuous("NORM", [mean, sd], stats.norm(mean, sd), tails, lambda x: mp.npdf(x, mean, sd))
    peer = stats.lognorm(sd, scale=float(mp.exp(mean)))
    yield from continuous(
        "LOGNORM", [mean, sd], peer, lambda x: tails(mp.log(x)), lambda x: mp.npdf(mp.log(x), mean, sd) / x
    )


def gamma(name: str, given: list[float], shape: float, scale: float) -> Iterator[Row]:
    def density(x: Any) -> Any:
        return (x / scale) ** shape * mp.exp(-x / scale) / (x * mp.gamma(shape))

    return continuous(name, given, stats.gamma(shape, scale=scale), lambda x: gamma_tails(x / scale, shape), density)


def beta(a: float, b: float) -> Iterator[Row]:
    def density(x: Any) -> Any:
        return x**a * (1 - x) ** b / (x * (1 - x) * mp.beta(a, b))

    return continuous("BETA", [a, b], stats.beta(a, b), lambda x: beta_tails(x, a, b), density)


def student(n: float) -> Iterator[Row]:
    def tails(t: Any) -> tuple[Any, Any]:
        beyond = beta_tails(n / (n + t * t), n / 2, 0.5)[0] / 2
        return (beyond, 1 - beyond) if t < 0 else (1 - beyond, beyond)

    def density(t: Any) -> Any:
        return (1 + t * t / n) ** (-(n + 1) / 2) / (mp.sqrt(n) * mp.beta(n / 2, 0.5))

    return continuous("T", [n], stats.t(n), tails, density)


def fisher(m: float, n: float) -> Iterator[Row]:
    def tails(x: Any) -> tuple[Any, Any]:
        return beta_tails(m * x / (m * x + n), m / 2, n / 2)

    def density(x: Any) -> Any:
        return (m * x / (m * x + n)) ** (m / 2) * (n / (m * x + n)) ** (n / 2) / (x * mp.beta(m / 2, n / 2))

    return continuous("F", [m, n], stats.f(m, n), tails, density)


def weibull(name: str, given: list[float], shape: float, scale: float) -> Iterator[Row]:
    def tails(x: Any) -> tuple[Any, Any]:
        return -mp.expm1(-((x / scale) ** shape)), mp.exp(-((x / scale) ** shape))

    def density(x: Any) -> Any:
        return shape / x * (x / scale) ** shape * tails(x)[1]

    return continuous(name, given, stats.weibull_min(shape, scale=scale), tails, density)


def count(name: str, given: list[float], peer: Any) -> Iterator[Row]:
    """SciPy's own values, but for the binomial's lower tail, where it loses digits."""
    for chance in CHANCES[1:-1]:
        k = float(peer.ppf(chance))
        is_binomial = name == "BINOM" and k < given[0]
        below = beta_tails(given[1], k + 1, given[0] - k)[1] if is_binomial else peer.cdf(k)
        yield f"{name}.DIST", [k, *given, 1], below
        yield f"{name}.DIST", [k, *given, 0], peer.pmf(k)
        if name != "HYPGEOM":
            yield f"{name}.INV", [*given, chance] if name == "BINOM" else [chance, *given], k


def rows() -> Iterator[Row]:
    for mean, sd in [(0, 1), (10, 2.5)]:
        yield from normal(mean, sd)
    for shape in [0.01, 0.5, 1, 2.5, 14.9, 100, 1e4, 1e6]:
        yield from gamma("GAMMA", [shape, 1000], shape, 1000)
    for n in [1, 7, 500]:
        yield from gamma("CHISQ", [n], n / 2, 2)
    for a, b in [*product([0.05, 1, 3.5, 400], [0.3, 2, 5000]), (1e6, 1e6)]:
        yield from beta(a, b)
    for n in [1, 2, 5, 60, 10**8]:
        yield from student(n)
    for m, n in [(1, 1), (6, 4), (3, 200), (300, 500)]:
        yield from fisher(m, n)
    yield from weibull("WEIBULL", [0.6, 50], 0.6, 50)
    yield from weibull("EXPON", [0.25], 1, 4)
    for mean_count in [0.01, 3, 250, 2e4]:
        yield from count("POISSON", [mean_count], stats.poisson(mean_count))
    for trials, chance in [(1, 0.3), (20, 0.5), (1000, 0.999), (10**7, 1e-5)]:
        yield from count("BINOM", [trials, chance], stats.binom(trials, chance))
    for size, chance in [(0.3, 0.01), (5, 0.25), (2000.5, 0.9)]:
        yield from count("NEGBINOM", [size, chance], stats.nbinom(size, chance))
    for sample, marked, population in [(4, 8, 20), (900, 700, 1000), (500, 3000, 10**5)]:
        yield from count("HYPGEOM", [sample, marked, population], stats.hypergeom(population, marked, sample))


if __name__ == "__main__":
    lines = [f"{name},{' '.join(map(repr, given))},{float(value):.13g}\n" for name, given, value in rows()]
    Path(__file__).with_suffix(".csv").write_text("function,arguments,value\n" + "".join(lines))
