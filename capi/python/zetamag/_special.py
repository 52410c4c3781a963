"""The special functions beneath the lattice sums."""
from numpy.typing import ArrayLike

from . import plain
from ._arguments import orders, real, vector
from ._calls import Function, real_result


def evaluate(value: Function, derivative: Function, leading: list[float], r: ArrayLike,
             alpha: ArrayLike | None) -> float:
    if alpha is None:
        return real_result(value, *leading, real("r, without alpha,", r))
    point = vector("r", r)
    return real_result(derivative, *leading, len(point), orders("alpha", alpha, len(point)), point)


def upper_crandall(nu: float, r: ArrayLike, *, alpha: ArrayLike | None = None) -> float:
    """The upper Crandall function Γ(ν/2, πr²) / (πr²)^(ν/2).

    With `alpha`, `r` is a vector, and the result is the derivative of those orders by its entries.
    """
    return evaluate(plain.zetamag_upper_crandall, plain.zetamag_upper_crandall_derivative, [real("nu", nu)], r, alpha)


def lower_crandall(nu: float, r: ArrayLike, *, alpha: ArrayLike | None = None) -> float:
    """The lower Crandall function γ(ν/2, πr²) / (πr²)^(ν/2). `alpha` is as for `upper_crandall`."""
    return evaluate(plain.zetamag_lower_crandall, plain.zetamag_lower_crandall_derivative, [real("nu", nu)], r, alpha)


def incomplete_bessel(nu: float, k: float, r: ArrayLike, *, alpha: ArrayLike | None = None) -> float:
    """The function 2 ∫₀¹ t^−ν exp(−πk²/t² − πr²t²) dt/t. `alpha` is as for `upper_crandall`."""
    return evaluate(plain.zetamag_incomplete_bessel, plain.zetamag_incomplete_bessel_derivative,
                    [real("nu", nu), real("k", k)], r, alpha)
