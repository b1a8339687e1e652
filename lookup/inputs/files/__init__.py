"""The one reader of users' tables: schedules, profiles and load histories.

`cells` opens a text file as rows of cells and `workbook` a sheet, `columns` finds the header, `decimals` settles
what a mark in a number means, and `reader` puts them together.
"""
