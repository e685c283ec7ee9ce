# The fit that wrote run/. Its data are simulated.
data: {systematics: 0.05}
epochs:
  quiet: {file: quiet.csv}
  flare: {file: flare.csv}
model:
  electrons: pl
  ebl: none
  grid: {nu_min: 1e10, nu_max: 1e25, points: 6}
  parameters:
    z_cosm: 0.1
    B: {fit_range: [0.01, 1], log: true}
    N: {fit_range: [10, 1e4], log: true, per_epoch: true}
priors: {U_B: {max: 1}}
nuisance: {scatter: true}
least_squares: {profiles: true}
mcmc: {walkers: 4, steps: 150, burn_in: 130}
figures: false
