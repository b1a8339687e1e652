import json
import shlex
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

import lookup.cli
import tablegen.cli

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return json.loads(self.out)

    def refusal(self, status=2):
        """The message, after checking that it is one line and the only output."""
        assert (self.status, self.out) == (status, ""), self.err
        assert self.err.startswith("error: ") and self.err.count("\n") == 1, self.err
        return self.err


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command line of either program, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        program, *arguments = shlex.split(line)
        status = {"lookup": lookup.cli.main, "tablegen": tablegen.cli.main}[program](arguments)
        return Run(status, *capsys.readouterr())

    return run
