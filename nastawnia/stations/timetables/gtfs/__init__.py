"""Makes a station's timetable out of a public transport feed (https://gtfs.org/schedule/reference/)."""
