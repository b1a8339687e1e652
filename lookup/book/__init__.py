"""Handbook output. A family describes itself once, in `chapters`; exports, charts and the handbook read that."""
