"""Solves the mechanics ahead of time and stores the answers as Parquet tables."""

__version__ = "0.3.0"
