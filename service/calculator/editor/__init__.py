"""The editor, in which a linkage is drawn."""
