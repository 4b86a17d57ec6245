"""Why a log is reduced. What is doubtful in it earns no credit, and is charged as load."""

from typing import Literal

Purpose = Literal["credit", "load"]
"""`credit` for what a test is said to have shown, and `load` for what a unit is said to have spent."""
