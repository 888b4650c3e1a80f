"""The former place of the readings that a case may switch."""

from calculations.kinds import switchable_readings

SWITCHABLE = switchable_readings()
