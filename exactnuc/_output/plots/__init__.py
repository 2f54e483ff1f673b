"""Pictures of results. They need matplotlib, which is an optional extra."""
