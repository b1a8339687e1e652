"""The works that the methods come from, and the steel of the first of them."""

TAPERED = (
    "Elastic-plastic buckling of non-prismatic bars (in Polish), Rozprawy Inżynierskie; "
    "attributed to M. Życzkowski, 1954"
)
PLATE = "A. E. Stańczyk, Impuls brzegowy w plastycznej płycie pierścieniowej, received 1981"
PULSE = "Z. Kordecki, Niesprężyste wyboczenie pręta przy krótkotrwałym obciążeniu, received 1965"
ECCENTRIC = (
    "A. U. Bogdanovich, The method of structural-plastic weakenings in stability calculations "
    "of compressed bars (in Russian)"
)
LIMIT = "Problems 6.11-6.17 of a Polish structural mechanics problem book, author not given"
COLUMNS = "the elastic buckling equation of the column, with its restraints and loads"
TWIST = "the elastic equation of lateral-torsional buckling, with the warping term of a tapered web"
MODE_RULE = "EN 1993-1-1:2005, clause 5.3.2(11), with the buckling curves of clause 6.3.1.2"

# Steel 015 (St 37) of the 1954 paper, in kgf/cm². Stored slendernesses are for this E/σ_pl.
PAPER_E = 2.1e6
PAPER_YIELD = 2370.0
PAPER_E_OVER_YIELD = PAPER_E / PAPER_YIELD
