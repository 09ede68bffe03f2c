"""What the cells of a notebook show in JupyterLab, as pandoc blocks that every format can set."""
