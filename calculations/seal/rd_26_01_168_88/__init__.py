"""RD 26-01-168-88: metal seals of high-pressure vessels."""
