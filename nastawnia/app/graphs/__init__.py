"""The time-distance graph and the track occupation chart."""
