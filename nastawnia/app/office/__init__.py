"""The telephone, the order pads and the books, on the screen."""
