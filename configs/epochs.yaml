# yaml-language-server: $schema=config.schema.json
# Two simulated states of one source, fitted together. Only the electrons' number and turn-over differ.
# The size is tied to a variability time, which is fitted in its place.
epochs:
  quiet: {file: ../data/example.ecsv}
  flare: {file: ../data/flare.ecsv}
model:
  electrons: lppl
  ebl: none
  user_parameters:
    t_var: {val: 1 d, fit_range: [1 h, 10 d], log: true, unit: s}
  parameters:
    gmin: 500
    gmax: 1e7
    R: {expression: "c * t_var * beam_obj / (1 + z_cosm)"}
    B: {fit_range: [1e-3, 1], log: true}
    beam_obj: {val: 20, fit_range: [5, 60]}
    N: {val: 1, fit_range: [1e-3, 1e3], log: true, per_epoch: true}
    gamma0_log_parab: {fit_range: [1e3, 1e6], log: true, per_epoch: true}
    s: {fit_range: [1.5, 3]}
    r: {fit_range: [0, 3]}
