"""What a flange joint adds to the generic form."""
