"""What the methods share, and no one standard owns."""
