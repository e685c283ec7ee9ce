using JetSet.Fit;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

var electrons = EmittersDistribution.Define("soft_cutoff", SpectralType.Plc)
    .AddParameter("slope", ParType.LowEnergySlope, 2, -10, 10).AddParameter("cut", ParType.TurnOverEnergy, 1e5, min: 1)
    .WithFormula("gamma^-slope * exp(-sqrt(gamma / cut))").WithNormalization(true);
var sed = SedFile.Read("example.ecsv");
var start = Constrainer.Constrain(new Jet(electrons).Fix("z_cosm", 0.031), sed, new ConstrainOptions()).Jet;
RunFolder.Save(Fitter.Fit(new FitProblem(start, sed)), "run");
