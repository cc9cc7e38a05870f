"""The numbers: a chain is split into Assur groups and solved for many positions at once."""
