"""The torque table and the cards for a crew: of a line list, of a project, or of one revision."""
