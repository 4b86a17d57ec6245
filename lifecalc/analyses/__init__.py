"""The questions that are asked of a ledger: plan, forecast, sensitivity, fleet and audit. Prints nothing."""
