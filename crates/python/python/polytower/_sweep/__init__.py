"""Map a function over many inputs, in parallel, and keep the results.

`api` checks the arguments and starts a `driver`, which hands batches to a pool (`local` or `cluster`),
where `work` runs them. Outcomes go to the `store`, under a key from `canonical`; `result` reads them back.
"""

from .api import read_sweep, sweep
from .errors import SweepError
from .result import SweepFailure, SweepInterrupted, SweepResult

__all__ = ["SweepError", "SweepFailure", "SweepInterrupted", "SweepResult", "read_sweep", "sweep"]
