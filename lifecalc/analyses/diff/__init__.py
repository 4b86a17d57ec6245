"""What has changed since a saved result."""
