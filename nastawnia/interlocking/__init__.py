"""The signal box. It has no Qt, no clock and no randomness, and never looks at a train."""
