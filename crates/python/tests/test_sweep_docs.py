"""The examples in the manual and in the docstrings."""

import doctest
from pathlib import Path

import pytest

from polytower._sweep import api, result

pytestmark = pytest.mark.filterwarnings("ignore:the sweep has")


def test_the_manual(tmp_path, monkeypatch):
    manual = Path(__file__).resolve().parents[3] / "docs" / "sweeps.md"
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("module", [api, result])
def test_the_docstrings(module):
    outcome = doctest.testmod(module)
    assert outcome.attempted and not outcome.failed
