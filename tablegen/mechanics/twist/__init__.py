"""Elastic lateral-torsional and torsional buckling of doubly symmetric members.

u is the sideways deflection and φ the twist, so a point at the height z moves by u + zφ. The top, where z is positive,
is the face that a positive side load presses on. With M the first-order moment about the major axis, positive where it
compresses the top, the buckling factor is the least positive α for which

    ∫ [E I_z u″² + E I_w (φ″ + 2 φ′ h_f′/h_f)² + G J φ′²] dx + springs
        = α {∫ [N (u′² + i₀² φ′²) − 2 M u″ φ + q a φ²] dx + Σ F a φ² + Σ 2 ΔM u′ φ}

q and F are the side loads, and a is their height. ΔM is the jump of M at an eccentric axial force. The term in h_f′ is
what a chain of prismatic elements lacks, which makes such a chain up to twice too high on a tapered cantilever.

| module | job |
|---|---|
| `elements` | the matrices of that equation, for any coefficients |
| `eigen`, `solver` | the least factor on one mesh, and the refinement of the mesh |
| `nodes`, `members` | a column as such an equation, and its three factors |
| `formulas` | the closed forms for a uniform member |
| `web_tapered` | the member of the table `twist` |
"""
