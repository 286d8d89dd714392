# The environment of Binder, and of ./maskbook lab, test and jupyter.
name: maskbook
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.13
  - ijava=1.4.0
  - jupyterlab=4.6.4
  - nbconvert=7.17.2
  - papermill=2.7.0
  - openjdk=25.0.2
  - maven=3.9.16
  - yosys=0.69
  - ngspice-exe=41
  - latex2mathml=3.77.0
  - fontconfig=2.18.3
  - font-ttf-dejavu-sans-mono=2.37
  - fonts-conda-forge=1
