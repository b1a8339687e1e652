"""The table `tapered` for the laws of the named aluminium alloys, stainless steels and timbers."""

from tablegen.jobs import Job, tapered
from tablegen.mechanics.laws import Law, RambergOsgood, Wood
from tablegen.table import Table

LAWS = (*(RambergOsgood(n) for n in (5.0, 7.0, 8.0, 24.0, 32.0, 55.0)), *(Wood(c) for c in (0.8, 0.85, 0.9)))


def build(law: Law) -> list[Table]:
    return [table for named in LAWS for table in tapered.build(named)]


JOB = Job("materials", (), build)
