using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>The CMB: an isotropic blackbody at 2.7255 (1+z) K.</summary>
internal sealed class MicrowaveBackground<TLanes>(Func<string, int> slotOf, int fineness) : PhotonField([slotOf("z_cosm")])
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Isotropic photons are uniform in hav ψ.</summary>
    private readonly (double HavPsi, double Weight)[] _directions = Gauss.SquareRootRule(Gauss.Order * fineness);

    private readonly ThermalBeams<TLanes> _beams = new(Gauss.Order * fineness);
    private double _kelvin;

    public override bool IsIsotropic => true;

    public override double EnergyDensity(double height, double beta) =>
        4 * StefanBoltzmann / SpeedOfLight * Math.Pow(_kelvin, 4) * (1 + beta * beta / 3);

    public override void Reduce(double height, double theta, SeedTable seeds)
    {
        double temperature = _kelvin * PlanckKernels.ThetaPerKelvin;
        for (int i = 0; i < _directions.Length; i++)
        {
            _beams.Set(i, _directions[i].Weight, temperature * _directions[i].HavPsi);
        }

        _beams.Reduce(_directions.Length, EnergyDensity(height, 0) / (temperature * temperature), seeds);
    }

    protected override (string Subject, string Message)? Set(ReadOnlySpan<double> values)
    {
        _kelvin = CmbTemperature * (1 + values[0]);
        return null;
    }
}
