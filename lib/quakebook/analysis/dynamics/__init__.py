"""The linear methods and time histories, on the stick model."""
