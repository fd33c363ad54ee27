"""The design rules of Ie-4. They need no Qt, and run only when they are asked for."""
