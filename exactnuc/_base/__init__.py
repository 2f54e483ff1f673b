"""What every layer needs: errors, limits, exact numbers, progress and safe files."""
