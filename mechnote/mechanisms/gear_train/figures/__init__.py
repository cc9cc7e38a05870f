"""The diagram, the free bodies and the velocity plans."""
