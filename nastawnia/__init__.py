"""A dispatcher's workstation trainer for a Polish computer-based interlocking."""
