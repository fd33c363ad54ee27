"""Telephones, paperwork, exercises and marking."""
