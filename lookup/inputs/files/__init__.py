"""The one reader of users' tables: schedules, profiles and load histories.

`cells` opens a file as rows of cells, `columns` finds the header, `decimals` settles what a mark in a number
means, and `reader` puts the three together.
"""
