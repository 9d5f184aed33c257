"""The kinds of problem. Those of chapter 3 are in ``chapter03.py``, and are found by that name."""
