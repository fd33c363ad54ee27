"""The start screen, lessons, the debrief and progress."""
