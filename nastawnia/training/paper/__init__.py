"""Written orders, books, plates and the handover of duty."""
