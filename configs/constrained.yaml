# yaml-language-server: $schema=config.schema.json
# The example with no start value given: constrain takes them, and the ranges, from the SED's shape.
data:
  file: ../data/example.ecsv
model:
  electrons: lppl
  ebl: none
constrain:
  beaming: 25
  t_var: 1 d
