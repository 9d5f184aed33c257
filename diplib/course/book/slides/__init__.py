"""A reveal.js deck for each chapter, made from the comments in its notebook."""
