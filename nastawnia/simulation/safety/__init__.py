"""The safety monitor. It knows the track graph and the field, and nothing of the interlocking's logic."""
