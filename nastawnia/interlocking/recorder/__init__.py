"""The event recorder (Ie-104 §13): a sealed SQLite file, and the ways to read, check and export it."""
