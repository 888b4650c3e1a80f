from calculations.joints.flange.case import *  # noqa: F403
