"""A result as its user meets it: the public `Worked`, and its summary as text and as plain HTML."""
