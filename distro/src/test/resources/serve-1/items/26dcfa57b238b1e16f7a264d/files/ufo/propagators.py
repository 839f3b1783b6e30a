"""Custom propagators. There are none: every particle has the reader's propagator for its spin."""
from object_library import all_propagators, Propagator
