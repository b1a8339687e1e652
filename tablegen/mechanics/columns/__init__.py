"""Real columns. Lengths are in mm, forces in N and stresses in MPa; t = x/l runs from the base to the tip.

`member` and `column` describe one. `analysis` is the way in: it takes a list of them and returns their numbers,
from the solvers `ideal`, `general`, `bending` and `limit`, and from `check`. `pieces` and `mesh` serve the solvers.
"""
