name: fit
epochs:
  quiet:
    file: /data/quiet.csv
    columns: {}
    units: {}
    default_error: 0.2
    exclude: []
    show_only: []
    as_limits: []
    systematics: 0.05
  flare:
    file: /data/flare.csv
    columns: {}
    units: {}
    default_error: 0.2
    exclude: []
    show_only: []
    as_limits: []
    systematics: 0.05
model:
  electrons: {name: pl, normalize: true}
  components: [synchrotron, ssc]
  parameters:
    R: {val: 5.0e+15}
    R_H: {val: 1.0e+17}
    B: {val: 0.1, fit_range: [0.01, 1], log: true}
    NH_cold_to_rel_e: {val: 1}
    beam_obj: {val: 10}
    gmin: {val: 2}
    gmax: {val: 1.0e+6}
    N: {val: 100, fit_range: [10, 10000], log: true, per_epoch: true}
    p: {val: 2}
    z_cosm: 0.1
  user_parameters: {}
  self_absorption: true
  accuracy: standard
  cosmology: Planck13
  disk_type: MultiBB
  pair_absorption: false
  ebl: none
  grid: {nu_min: 1.0e+10, nu_max: 1.0e+25, points: 6}
constrain: false
priors:
  U_B: {max: 1}
nuisance:
  scatter: [0, 1]
least_squares:
  profiles: true
  contours: []
mcmc:
  sampler: mixture
  ess: 1000
  walkers: 4
  steps: 150
  burn_in: 130
  max_steps: 500000
  checkpoint_interval: 10
evidence: false
seed: 1
figures: false
