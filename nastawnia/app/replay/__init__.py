"""Plays a recorded shift back on the workstation's picture."""
