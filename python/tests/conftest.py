import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def examples():
    return ROOT / "examples"


@pytest.fixture
def python():
    """Starts a script in a new interpreter, and kills what is left of it afterwards."""
    started = []

    def start(script, **variables):
        environment = {**os.environ, "PYTHONPATH": str(ROOT / "python"), **variables}
        started.append(subprocess.Popen([sys.executable, "-c", script], env=environment, cwd=ROOT, text=True,
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()
