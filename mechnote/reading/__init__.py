"""Numbers, input files and tables as people type and save them."""
