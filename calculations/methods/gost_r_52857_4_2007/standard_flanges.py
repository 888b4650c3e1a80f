from calculations.joints.flange.standard_flanges import *  # noqa: F403
