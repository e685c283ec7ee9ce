# yaml-language-server: $schema=config.schema.json
# Fits a simulated quasar with its disk and torus, and external Compton on the torus. The true values are in ../data/quasar.yaml.
data:
  file: ../data/quasar.ecsv
model:
  electrons: bkn
  components: [synchrotron, ssc, disk, torus, ec_torus]
  ebl: none
  parameters:
    R_H: 2e18
    gmin: 3
    gmax: 5e4
    R: {val: 2e16, fit_range: [1e15, 1e18], log: true}
    B: {val: 1, fit_range: [0.01, 10], log: true}
    beam_obj: {val: 15, fit_range: [5, 50]}
    N: {val: 1000, fit_range: [1, 1e6], log: true}
    gamma_break: {val: 300, fit_range: [30, 1e4], log: true}
    p: {val: 2, fit_range: [1, 3]}
    p_1: {val: 4, fit_range: [3, 5]}
    L_Disk: {val: 1e46, fit_range: [1e45, 1e47], log: true}   # the torus's radius follows it
