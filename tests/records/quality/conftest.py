from tests.readers.logs.fixtures import read, refused

__all__ = ["read", "refused"]
