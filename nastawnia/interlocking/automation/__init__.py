"""ANP: sets routes for the trains of the timetable, with a dispatcher's commands (Ie-4 §39.7-14)."""
