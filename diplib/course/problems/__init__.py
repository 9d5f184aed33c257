"""Pencil-and-paper exam problems with worked keys, drawn from a seed (see docs/problems.md).

This package uses only the standard library, and computes only with integers and fractions. That is
why a seed gives the same bytes on every machine, and in a browser.
"""
