"""A building as a YAML file, as a workbook to fill in, and its JSON Schema."""
