"""Writers that know no mechanics."""
