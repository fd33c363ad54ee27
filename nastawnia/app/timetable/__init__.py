"""Previewing, editing, converting and generating timetables."""
