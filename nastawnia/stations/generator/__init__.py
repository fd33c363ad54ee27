"""Seeded traffic for any station."""

from nastawnia.stations.generator.traffic import generate

__all__ = ["generate"]
