"""Shaded pictures of assemblies."""
