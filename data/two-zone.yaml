# The true model of two-zone.ecsv: a simulated source with a large core, and a small blob that shines in X-rays.
# None of it is a measurement.
#   jetfit simulate data/two-zone.yaml --out data/two-zone.ecsv
name: Two-zone source
model:
  parameters: {z_cosm: 0.05, beam_obj: 20}
  zones:
    core:
      electrons: plc
      parameters: {R: 1e17, B: 0.08, N: 1.2, gmin: 50, gmax: 1e6, p: 2, gamma_cut: 4e3}
    blob:
      electrons: plc
      parameters: {R: 1e16, B: 0.1, N: 0.2, gmin: 5e3, gmax: 1e7, p: 1.8, gamma_cut: 3e5}
simulate:
  errors: 0.08
  nu:
    mm: [43 GHz, 90 GHz, 150 GHz, 230 GHz, 345 GHz]
    infrared: [160 um, 70 um, 22 um, 12 um, 4.6 um, 2.2 um, 1.25 um]
    optical-UV: [800 nm, 650 nm, 550 nm, 440 nm, 350 nm, 260 nm, 190 nm]
    X-ray: [0.3 keV, 0.5 keV, 1 keV, 2 keV, 4 keV, 8 keV, 15 keV, 30 keV, 60 keV]
    GeV: [0.1 GeV, 0.3 GeV, 0.7 GeV, 1.5 GeV, 3 GeV, 7 GeV, 15 GeV, 30 GeV, 70 GeV]
    TeV: [0.12 TeV, 0.25 TeV, 0.5 TeV, 1 TeV, 2 TeV, 4 TeV]
seed: 1
