"""What vibration and shock share: axes, decibels on a reference, and a sweep of natural frequencies."""
