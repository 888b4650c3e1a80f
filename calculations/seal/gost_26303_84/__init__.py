"""GOST 26303-84 with amendment 1: studs of high-pressure vessels."""
