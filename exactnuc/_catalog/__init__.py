"""The real voting bodies that come with exactnuc."""
