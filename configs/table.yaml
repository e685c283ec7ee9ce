# yaml-language-server: $schema=config.schema.json
# The example with electrons from a table, here the true ones:
#   jetfit eval data/example.yaml --electrons --points 120 --out data/example-electrons.ecsv
data:
  file: ../data/example.ecsv
model:
  electrons: {table: ../data/example-electrons.ecsv, normalize: true}
  ebl: none
  parameters:
    R: {fit_range: [1e15, 1e18], log: true}
    B: {fit_range: [1e-3, 1], log: true}
    beam_obj: {fit_range: [5, 60]}
    N: {fit_range: [1e-3, 1e3], log: true}
