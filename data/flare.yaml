# The true model of flare.ecsv: the simulated source of example.yaml, with more electrons and a later turn-over.
# None of it is a measurement.
#   jetfit simulate data/flare.yaml --out data/flare.ecsv
name: Mrk 421-like
model:
  electrons: lppl
  parameters:
    z_cosm: 0.031
    R: 3e16
    B: 0.05
    beam_obj: 25
    gmin: 500
    gmax: 1e7
    N: 1.1
    gamma0_log_parab: 9e4
    s: 2.2
    r: 1
simulate:
  errors: 0.08
  nu:
    mm: [90 GHz, 150 GHz, 230 GHz, 345 GHz]
    infrared: [160 um, 70 um, 22 um, 12 um, 4.6 um, 2.2 um, 1.25 um]
    optical-UV: [800 nm, 650 nm, 550 nm, 440 nm, 350 nm, 260 nm, 190 nm]
    X-ray: [0.3 keV, 0.5 keV, 0.8 keV, 1.2 keV, 2 keV, 3 keV, 5 keV, 8 keV, 12 keV, 20 keV, 30 keV, 50 keV]
    GeV: [0.15 GeV, 0.3 GeV, 0.7 GeV, 1.5 GeV, 3 GeV, 7 GeV, 15 GeV, 30 GeV, 70 GeV]
    TeV: [0.12 TeV, 0.2 TeV, 0.35 TeV, 0.6 TeV, 1 TeV, 1.7 TeV, 3 TeV, 5 TeV]
seed: 2
