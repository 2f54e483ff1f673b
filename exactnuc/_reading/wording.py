"""The former home of these helpers, kept until the last import of it has moved."""

from exactnuc._base.wording import shown_path, suggestion

__all__ = ["shown_path", "suggestion"]
