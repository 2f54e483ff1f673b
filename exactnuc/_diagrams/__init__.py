"""Layered decision diagrams: building them and sweeping them. Nothing here knows about LPs."""
