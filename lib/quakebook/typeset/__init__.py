"""Tables, equations, text and figures, in the reader's language. This knows no engineering."""
