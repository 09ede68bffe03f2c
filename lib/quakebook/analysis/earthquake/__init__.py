"""The earthquake in the plane of the walls: patterns, walls, N2, plan and frame."""
