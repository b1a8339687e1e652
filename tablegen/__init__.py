"""Solves the mechanics ahead of time and stores the answers as Parquet tables."""
