"""The flange joint as an object: its case, its geometry and what any code must ask of it."""
