"""Speed as a ratio to a peer in the same run, and the simulation of the confidence bounds."""
