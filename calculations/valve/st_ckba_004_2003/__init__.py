"""ST CKBA 004-2003: bolts and studs of valves."""
