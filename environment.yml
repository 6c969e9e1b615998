# For conda, in this folder:  conda env create;  conda activate springkit;  springkit lab
name: springkit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.11,<0.12
  - ipykernel>=7,<8
  - ipywidgets>=8.1.9,<9
  - jinja2>=3.1.6,<4
  - jupyterlab>=4.7,<5
  - latex2mathml>=3.81,<4
  - markupsafe>=3,<4
  - matplotlib>=3.11,<4
  - numpy>=2.4,<3
  - python-calamine>=0.11,<0.12
  - tomli-w>=1.2,<2
  - pip
  - pip:
      - --editable .
      - mypy>=2.5,<3
      - nbclient>=0.11,<0.12
      - nbval>=0.11,<0.12
      - odfpy>=1.4,<2
      - openpyxl>=3.1,<4
      - playwright>=1.66,<2
      - pypdf>=6,<7
      - pytest>=9,<10
      - pytest-xdist>=3.8,<4
      - pyyaml>=6,<7
      - ruff>=0.17,<0.18
      - xlwt>=1.3,<2
