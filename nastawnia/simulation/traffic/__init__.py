"""The traffic as graphs show it: planned, actual and forecast."""
