"""A package for each code that judges a flange joint."""

# The packages of the codes that judge a flange joint, the default first.
CODES = [
    "gost_r_52857_4_2007",
    "gost_34233_4",
    "asme_viii_1",
    "en_13445_3",
    "en_1591_1",
]
