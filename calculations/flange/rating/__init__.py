"""The rating of standard flanges: the pressure that their own standard allows them at a temperature."""
