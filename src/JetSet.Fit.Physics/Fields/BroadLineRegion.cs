using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>A spherical shell from R_BLR_in to R_BLR_out that radiates tau_BLR L_Disk in Lyα (Finke 2016).</summary>
internal sealed class BroadLineRegion(Jet jet)
    : PhotonField(new SlotValues(jet, ["L_Disk", "tau_BLR", "R_BLR_in", "R_BLR_out"]))
{
    /// <summary>Lyα, 1215.67 Å, in m c².</summary>
    public const double LineEnergy = SpeedOfLight / 1215.67e-8 / ComptonFrequency;

    /// <summary>These many nodes keep an integral over the angle α within 0.1%.</summary>
    private const int UsualAngles = 32;

    private static readonly ModelFault NoRadius = new("R_BLR_in", "R_BLR_in must be above 0.");

    private static readonly ModelFault InsideOut =
        new("R_BLR_out", "R_BLR_out is below R_BLR_in. Raise it, or make them equal for a thin shell.");

    private static readonly ModelFault OnThinShell = new(
        "R_H",
        "R_H lies on the thin shell of the broad-line region, where its field is infinite. "
        + "Move the blob, or raise R_BLR_out.");

    private readonly QuadratureNode[] _rule = Gauss.SineSquaredRule(UsualAngles * FinenessOf(jet));

    private readonly LineSeeds _seeds = LineSeeds.Create(FinenessOf(jet));

    private readonly Ray[] _rays = new Ray[UsualAngles * FinenessOf(jet)];
    private readonly Memo _raysMemo = new();

    /// <summary>The line's luminosity over 4πc.</summary>
    private double _strength;

    private double _inner;
    private double _outer;

    public static FieldKind Kind { get; } = new BroadLineKind();

    public override bool IsThermal => false;

    public override ModelFault? FaultAt(double height) => ShellFrom(height).DivergesHere ? OnThinShell : null;

    public override double EnergyDensity(double height, double beta)
    {
        // 1 − β cos α = 1 − β + 2β hav α. Integrated by parts, only the cumulative density is needed.
        Shell shell = ShellFrom(height);
        double widest = Haversine(shell.WidestAngle);
        double sum = Math.Pow(1 - beta, 2) * shell.Beyond(0);
        foreach ((double x, double weight) in _rule)
        {
            sum += weight * widest * 4 * beta * (1 - beta + 2 * beta * x * widest) * shell.Beyond(x * widest);
        }

        return _strength * sum;
    }

    public override ReadOnlySpan<Ray> Rays(double height)
    {
        if (_raysMemo.Changed(Version, height))
        {
            ShellFrom(height).SplitIntoRays(_strength, LineEnergy, _rays);
        }

        return _rays;
    }

    public override void Reduce(double height, double theta, SeedTable seeds) =>
        _seeds.Reduce(ShellFrom(height), _strength, theta, seeds);

    public override void AddOpticalDepth(double height, ReadOnlySpan<double> hz, double energyPerHz, Span<double> tau)
    {
        Shell shell = ShellFrom(height);
        double widest = shell.WidestAngle;
        for (int i = hz.Length - 1; i >= 0; i--)
        {
            // The threshold is ε1 ε hav α = 1. Lower frequencies reach it at no angle either.
            double headOn = hz[i] * energyPerHz * LineEnergy;
            if (!(headOn * Haversine(widest) > 1))
            {
                return;
            }

            double threshold = 2 * Math.Asin(1 / Math.Sqrt(headOn));
            double span = Math.Log(widest / threshold);
            double sum = 0;
            foreach ((double x, double weight) in _rule)
            {
                double alpha = threshold * Math.Exp(x * span);
                double hav = Haversine(alpha);
                sum += weight * span * alpha * shell.Column(alpha) * 2 * hav
                    * PairProduction.CrossSection(headOn * hav);
            }

            tau[i] += _strength * sum / (LineEnergy * ElectronRestEnergy);
        }
    }

    protected override ModelFault? Set(ReadOnlySpan<double> values)
    {
        _strength = values[0] * values[1] / (4 * Math.PI * SpeedOfLight);
        _inner = values[2];
        _outer = values[3];
        if (!(_inner > 0))
        {
            return NoRadius;
        }

        return _outer < _inner ? InsideOut : null;
    }

    private Shell ShellFrom(double height) => new(_inner, _outer, height);

    private sealed class BroadLineKind : DiskPoweredField
    {
        public override string Words => "the broad-line region";

        /// <summary>Lyα.</summary>
        public override double? TypicalFrequency => 2.5e15;

        /// <summary>
        /// The radius follows the disk as in Ghisellini &amp; Tavecchio (2009, eq. 2), unless it is given.
        /// </summary>
        public override IEnumerable<Parameter> Parameters(JetOptions options) =>
        [
            Luminosity,
            Parameter.Positive("tau_BLR", ParType.BroadLineRegion, 0.1) with { Max = 1 },
            Parameter.Positive("R_BLR_in", ParType.BroadLineRegion, 1e17, "cm")
                .TiedByDefault("1e17 * sqrt(L_Disk / 1e45)"),
            Parameter.Positive("R_BLR_out", ParType.BroadLineRegion, 1.1e17, "cm").TiedByDefault("1.1 * R_BLR_in"),
        ];

        public override PhotonField Create(Jet jet) => new BroadLineRegion(jet);

        public override double? StartHeight(Jet jet) => jet["R_BLR_in"].Value / 2;
    }
}
