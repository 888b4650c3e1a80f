"""The high-pressure seal: its case, form, drawing, card, pages and two standards."""
