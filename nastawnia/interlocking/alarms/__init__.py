"""Alarms (Ie-104 §7): their causes, and the list that keeps them."""
