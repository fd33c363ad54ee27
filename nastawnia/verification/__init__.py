"""Searches a station for unsafe states, by driving its real interlocking under the safety monitor."""
