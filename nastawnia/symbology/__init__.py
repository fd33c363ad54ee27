"""Ie-104: from statuses to colours, and the picture that shows them."""
