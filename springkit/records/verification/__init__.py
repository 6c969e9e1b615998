"""Whether a record is what its inputs give.

A page of the running release is written anew and compared `whole`. One of an `earlier` release is read by
the `layouts` of its `markup`, and compared name by name, with what `history` knows of the release.
"""
