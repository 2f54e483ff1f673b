"""The Shapley value and the power indices, which a nucleolus is usually set beside."""
