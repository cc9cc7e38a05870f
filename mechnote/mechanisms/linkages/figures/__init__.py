"""The drawings of a linkage's note."""
