"""The catalogue: every symbol in every state, the colours, a quiz and sample alarms."""
