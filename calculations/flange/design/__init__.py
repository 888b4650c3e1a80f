"""The searches that change a flange joint's parts."""
