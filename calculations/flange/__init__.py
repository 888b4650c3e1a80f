"""The flange joint: its case, rules, ratings, catalogue, form, drawing, searches, card and codes."""
