"""The telephone and the radio, and the people at their far ends."""
