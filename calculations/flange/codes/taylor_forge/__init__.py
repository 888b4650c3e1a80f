"""The Taylor Forge method, which several codes prescribe. Each code's package gives its symbols and its differences."""
