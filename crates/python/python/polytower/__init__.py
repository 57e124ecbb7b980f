"""Exact multivariate polynomials in the bases of algebraic combinatorics."""

from ._sweep import SweepError, SweepFailure, SweepInterrupted, SweepResult, read_sweep, sweep

__all__ = ["SweepError", "SweepFailure", "SweepInterrupted", "SweepResult", "read_sweep", "sweep"]
