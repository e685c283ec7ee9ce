# yaml-language-server: $schema=config.schema.json
# Fits a simulated source with two zones. The true values are in ../data/two-zone.yaml.
data:
  file: ../data/two-zone.ecsv
model:
  ebl: none
  parameters: {beam_obj: 20}      # common to both zones
  zones:
    core:
      electrons: plc
      parameters:
        gmin: 50
        p: 2
        R: {val: 2e17, fit_range: [1e16, 1e18], log: true}
        B: {val: 0.05, fit_range: [0.003, 1], log: true}
        N: {val: 1, fit_range: [0.01, 100], log: true}
        gamma_cut: {val: 3e3, fit_range: [300, 3e4], log: true}
    blob:
      electrons: plc
      parameters:
        gmin: 5e3
        gmax: 1e7
        R: {expression: "core.R / 10"}
        B: {val: 0.2, fit_range: [0.003, 3], log: true}
        N: {val: 0.1, fit_range: [1e-3, 100], log: true}
        p: {val: 2, fit_range: [1, 3]}
        gamma_cut: {val: 1e5, fit_range: [3e4, 3e6], log: true}
