"""The station as a graph of elements and tracks."""
