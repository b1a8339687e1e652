import numpy as np
from pypdf import PdfReader

import lookup
from lookup.book.calculator.tables import STEELS
from tablegen.mechanics.tapered import SUPPORTS, TAPERS

STATED = {table.name: table.max_error for table in lookup.tables() if table.m == 13 or table.name == "resistance"}
# Against a direct solve. The section rule needs only the elastic load, which the first table holds.
ERRORS = {"critical": STATED["tapered"], "section": STATED["tapered"], "mode": STATED["resistance"]}


def seeded(count):
    random = np.random.default_rng(17)
    for _ in range(count):
        support, taper, steel, curve = (
            str(random.choice(names))
            for names in (SUPPORTS, list(TAPERS), [one.name for one in STEELS], ["a0", "a", "b", "c", "d"])
        )
        k, slenderness = min(round(random.uniform(0.1, 1.05), 3), 1.0), round(10 ** random.uniform(0.8, 2.45), 1)
        yield {"support": support, "taper": taper, "steel": steel, "curve": curve, "k": k, "lambda": slenderness}


def solved(case, **options):
    bar = case["k"], case["lambda"], case["support"], case["taper"]
    section, mode = (
        lookup.tapered(*bar, material=case["steel"], code=f"ec3:{case['curve']}", rule=rule, solve=True, **options)
        for rule in ("section", "mode")
    )
    return {"critical": section.sigma_k0_mpa, "section": section.resistance_mpa, "mode": mode.resistance_mpa}


def text_of_pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
