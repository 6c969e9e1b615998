"""The desk: a project folder of case files, with their list, forms, records and comparisons."""
