"""Scripts for working on the code."""
