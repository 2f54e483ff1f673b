"""The span method. proofs/span-method.md shows that it ends and is right."""
