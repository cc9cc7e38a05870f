"""A `linkage` input as a drawing: edits to it, and what is known of it at any stage."""
