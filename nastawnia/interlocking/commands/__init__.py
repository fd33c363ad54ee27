"""The dispatcher's commands: their table, their syntax and their two phases."""
