"""One module for each family. Every public one defines a `CHAPTER`, and is found without being listed."""

import pkgutil
from importlib import import_module

from lookup.book.model import Chapter, Subject
from lookup.inputs.quantities import choice


def all_chapters() -> list[Chapter]:
    names = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    return sorted((import_module(f"{__name__}.{name}").CHAPTER for name in names), key=lambda chapter: chapter.order)


def all_subjects() -> dict[str, Subject]:
    return {subject.name: subject for chapter in all_chapters() for subject in chapter.subjects}


def subject_named(name: str | None) -> Subject:
    subjects = all_subjects()
    return subjects[choice("table", name, subjects)]
