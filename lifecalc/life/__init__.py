"""One ledger, a small module for each mechanism, and the questions asked of it. Prints nothing."""
