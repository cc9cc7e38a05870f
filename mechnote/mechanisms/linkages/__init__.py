"""Planar linkages: one solver, one writer of the note, and a thin description of each kind."""
