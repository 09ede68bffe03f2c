"""Plans in and out: a drawn house from IFC or DXF, and its plans as DXF."""
