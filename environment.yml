name: quakebook
channels:
  - conda-forge
dependencies:
  - python=3.11
  - jupyterlab>=4.2
  - numpy>=2.0
  - scipy>=1.13
  - pandas>=2.2
  - matplotlib>=3.10
  - ipywidgets>=8.1
  - papermill>=2.6
  - nbval
  - pytest
  - pip
  # pyproject.toml lists the rest; pandoc and Typst come as wheels.
  - pip:
      - --editable .
