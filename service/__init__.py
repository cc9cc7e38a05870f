"""The site and the `mechnote` command: infrastructure in `core`, then one package a feature."""
