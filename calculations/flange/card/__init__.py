"""The tightening card of a flange joint."""
