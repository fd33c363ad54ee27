"""Where a class is hosted unless told otherwise."""

DEFAULT_PORT = 7104
LOOPBACK = "127.0.0.1"
EVERYWHERE = "0.0.0.0"
