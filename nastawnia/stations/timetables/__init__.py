"""Timetables: their trains, the table that shows them, and each format that they come in."""
