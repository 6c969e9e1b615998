"""The vocabulary of a calculation: inputs, formulas, steps, checks and results."""
