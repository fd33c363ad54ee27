"""What the editor edits, and every change that it can make. No Qt."""
