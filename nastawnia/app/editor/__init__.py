"""The station editor."""
