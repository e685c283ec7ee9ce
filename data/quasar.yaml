# The true model of quasar.ecsv: a simulated quasar whose blob scatters the light of its torus. None of it is a measurement.
#   jetfit simulate data/quasar.yaml --out data/quasar.ecsv
name: Quasar
model:
  electrons: bkn
  components: [synchrotron, ssc, disk, torus, ec_torus]
  parameters:
    z_cosm: 0.5
    R: 5e16
    R_H: 2e18
    B: 0.3
    beam_obj: 20
    gmin: 3
    gmax: 5e4
    N: 300
    gamma_break: 700
    p: 1.9
    p_1: 3.6
    L_Disk: 1.5e46
simulate:
  errors: 0.08
  nu:
    mm: [43 GHz, 90 GHz, 150 GHz, 230 GHz, 345 GHz]
    infrared: [500 um, 160 um, 70 um, 22 um, 12 um, 4.6 um, 2.2 um, 1.25 um]
    optical-UV: [800 nm, 650 nm, 550 nm, 440 nm, 350 nm, 260 nm, 190 nm]
    X-ray: [0.3 keV, 0.6 keV, 1.2 keV, 2.5 keV, 5 keV, 10 keV, 20 keV, 40 keV, 80 keV, 160 keV]
    gamma: [3 MeV, 20 MeV, 0.1 GeV, 0.2 GeV, 0.5 GeV, 1 GeV, 2 GeV, 5 GeV, 10 GeV, 20 GeV]
seed: 1
