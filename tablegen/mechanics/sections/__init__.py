"""Cross-sections: one class for each shape. A new one is a file here, and an entry in SHAPES."""

from tablegen.mechanics.sections.base import PLANES, Finish, Flat, Listing, Role, Section, other_plane
from tablegen.mechanics.sections.box import Box
from tablegen.mechanics.sections.ishape import IShape
from tablegen.mechanics.sections.polygon import Polygon
from tablegen.mechanics.sections.profile import Profile
from tablegen.mechanics.sections.rect import Rect
from tablegen.mechanics.sections.registry import registered
from tablegen.mechanics.sections.round import Circle, Tube

__all__ = [
    "PLANES",
    "SHAPES",
    "Box",
    "Circle",
    "Finish",
    "Flat",
    "IShape",
    "Listing",
    "Polygon",
    "Profile",
    "Rect",
    "Role",
    "Section",
    "Tube",
    "other_plane",
]

SHAPES = registered(Rect, Circle, Tube, Box, IShape, Polygon)
