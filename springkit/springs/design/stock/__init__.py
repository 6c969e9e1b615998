"""The search in a user's catalogue of stock springs.

`reader` reads the file, with the `words` of the trade. `shelf` makes springs of its rows, `fitting` tries
each for the job, and `report` puts the outcome on the sheet.
"""
