"""The one reader of users' tables: schedules, profiles, lists of sections and load histories.

`cells` opens a text file as rows of cells, and `workbook` a sheet, with the help of `xlsx`. `header` finds the row
of titles, whose words `headings` knows. `decimals` settles what a mark in a number means. `reader` puts them together,
and `unused` says what was not read.
"""
