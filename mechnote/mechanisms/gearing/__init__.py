"""What the gear kinds share: Willis's equations, the planetary types and the diagram symbols."""
