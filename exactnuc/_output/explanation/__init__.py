"""A proof in words: `rows` has the coalitions, `rounds` the arithmetic, and `words` the text."""
