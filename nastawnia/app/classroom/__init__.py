"""Several dispatchers and an instructor, joined over WebSockets. docs/protocol.md has the messages."""
