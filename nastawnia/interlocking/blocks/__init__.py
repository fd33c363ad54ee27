"""The lines to the neighbours and their blocks."""
