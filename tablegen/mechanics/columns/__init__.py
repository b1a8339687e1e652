"""The mechanics of real columns, with no rule of any design code.

Lengths are in mm, forces in N and stresses in MPa. t = x/l runs from 0 at the base to 1 at the tip. One factor α
scales all the loads of a column together, so every load that a solver finds is such a factor.

| module | job |
|---|---|
| `member`, `restraints`, `loads`, `column` | the description of a column |
| `pieces`, `mesh`, `statics`, `group` | alike columns as arrays, so that they are solved together |
| `ideal`, `general` | the buckling loads |
| `second_order`, `response` | elastic bending, and first yield |
| `diagram`, `forces`, `spans` | the forces along a member, as the checks need them |
| `fibres`, `path_steps`, `limit` | the limit load |
"""
