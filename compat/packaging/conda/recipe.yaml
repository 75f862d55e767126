# rattler-build build --recipe compat/packaging/conda --output-dir FOLDER
package:
  name: geos-turbo
  version: 0.3.0

source:
  path: ../../..

build:
  number: 0
  skip: not linux
  script: ${{ PYTHON }} -m pip install . --no-deps --no-build-isolation
  python:
    # The library is loaded through ctypes, so one package serves every Python.
    version_independent: true
    entry_points:
      - geos-turbo = geos_turbo.__main__:main

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
  host:
    - python >=3.9
    - pip
    - scikit-build-core >=1.1
  run:
    - python >=3.9
  ignore_run_exports:
    from_package:
      - python
      - ${{ compiler("cxx") }}  # its run time is linked statically

tests:
  - requirements:
      run:
        - shapely
    script:
      - geos-turbo doctor python -c "import shapely; assert shapely.box(0, 0, 1, 1).is_valid"
      - python -c "import geos_turbo, shapely; shapely.box(0, 0, 1, 1).is_valid; assert geos_turbo.stats()"

about:
  summary: Makes Shapely, GeoPandas and other users of GEOS faster, with the same answers
  license: MIT
  license_file: LICENSE
