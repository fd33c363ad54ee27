"""The instructor's ways into the simulation."""
