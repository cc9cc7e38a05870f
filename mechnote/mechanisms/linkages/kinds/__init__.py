"""Each module describes one kind of linkage and exports it as `KIND`."""
