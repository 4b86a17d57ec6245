"""`make compat`: checks that the working tree still gives every answer that the release gave."""
