"""The records of a station's routes (Ie-4 §81): the dependency table, route cards and the conflict matrix."""
