"""Each option of a member or a material, declared once.

The command line, a schedule's titles, the options that a results file carries and their manual page all come from these
declarations, and a test holds the Python signatures to them. `declaration` has the type, and `material` and `member`
have the options.
"""
