# yaml-language-server: $schema=config.schema.json
# Fits a simulated SED like that of Mrk 421 with synchrotron and SSC. The true values are in ../data/example.yaml.
data:
  file: ../data/example.ecsv      # relative to this config; it gives the redshift too
model:
  electrons: lppl                 # a power law that turns into a log-parabola
  ebl: none                       # these data are not absorbed
  parameters:
    gmax: 1e7                     # a bare number is fixed, and a fit_range frees a parameter
    R: {val: 1e16, fit_range: [1e15, 1e18], log: true}
    B: {val: 0.1, fit_range: [1e-3, 1], log: true}
    beam_obj: {val: 20, fit_range: [5, 60]}
    gmin: {val: 200, fit_range: [10, 1e4], log: true}
    N: {val: 1, fit_range: [1e-3, 1e3], log: true}
    gamma0_log_parab: {val: 2e4, fit_range: [1e3, 1e6], log: true}
    s: {val: 2, fit_range: [1.5, 3]}
    r: {val: 0.5, fit_range: [0, 3]}
mcmc: {ess: 1000}
seed: 1
