# yaml-language-server: $schema=config.schema.json
# The example with electrons of one's own, given as a formula. This one spells lppl, with other names.
# constrain knows each parameter by its par_type.
data:
  file: ../data/example.ecsv
model:
  electrons:
    name: bent_power_law
    spectral_type: lppl
    formula: "(gamma/knee)^-(slope + where(gamma > knee, bend * log10(gamma/knee), 0))"
    normalize: true
    parameters:
      knee: {par_type: turn-over-energy, vmin: 1, unit: lorentz-factor}
      slope: {par_type: LE_spectral_slope, vmin: -10, vmax: 10}
      bend: {par_type: spectral_curvature, vmin: 0, vmax: 15}
  ebl: none
constrain:
  beaming: 25
  t_var: 1 d
