"""Bundled stations and timetables, and the code that reads and checks such files."""
