"""Seeded traffic for any station."""

from nastawnia.stations.generator.traffic import generate, shortfall

__all__ = ["generate", "shortfall"]
