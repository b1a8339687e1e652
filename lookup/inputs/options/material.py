"""The options of a material, and those that apply a code to it."""

from lookup.inputs.options.declaration import Option, Subject
from lookup.inputs.quantities import Input
from tablegen.mechanics.laws import Ylinen

MODULUS = Input("E", 1e3, 1.2e6, "stress")
YIELD = Input("fy", 1.0, 5e3, "stress")
EXPONENT = Input("m", *Ylinen.allowed)
DENSITY = Input("density", 100.0, 25e3, "density")
GAMMA = Input("gamma-m1", 1.0, 5.0)
KMOD = Input("kmod", 0.2, 1.1, remedy="it is k_mod of EN 1995-1-1, Table 3.1, for the load's duration and the climate")

MATERIAL = Subject(
    "Material",
    (
        Option(
            "material",
            "NAME",
            "A material, such as s355, a992, 6082-t6 or c24. lookup materials lists them.",
            titles=("grade", "steel", "steelgrade", "alloy"),
            remarks=r"grade|steel|alloy|timber|class|en|din|bs|iso|astm|aisi|\w*\d\w*",
        ),
        Option(
            "E",
            "STRESS",
            "Young's modulus, such as 210GPa.",
            MODULUS,
            titles=("youngsmodulus", "young'smodulus"),
            near=("modulus", "young"),
        ),
        Option(
            "fy",
            "STRESS",
            "Yield, proof or compressive strength, such as 355MPa.",
            YIELD,
            titles=("fyk", "yieldstress", "yieldstrength"),
            near=("yield",),
        ),
        Option("Emin", "STRESS", "E_min' of the NDS: another name for --E of timber.", MODULUS, same_as="E"),
        Option("fc", "STRESS", "F_c* of the NDS: another name for --fy of timber.", YIELD, same_as="fy"),
        Option("law", "LAW", "ylinen:13, johnson, ramberg-osgood:7 or wood:0.8."),
        Option("m", "NUMBER", "Short for --law ylinen:NUMBER, 3 to 50.", EXPONENT, same_as="law"),
        Option("density", "DENSITY", "The density, such as 7850kg/m3.", DENSITY),
    ),
)
FACTORS = (
    Option(
        "rule",
        "NAME",
        "How a Eurocode is applied: annex-b (default for a uniform member with bending), section or mode.",
        remarks="section|mode|annex|b",
    ),
    Option(
        "gamma_m1",
        "NUMBER",
        "A Eurocode's partial factor, in place of its own.",
        GAMMA,
        titles=("γm1",),
        near=("gamma", "gm1"),
    ),
    Option("kmod", "NUMBER", "The modification factor k_mod, which ec5 needs.", KMOD),
)
