using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>Blackbody rings about the axis, in the plane of the disk.</summary>
/// <param name="slots">Where its parameters stand among the jet's.</param>
/// <param name="rings">How many rings.</param>
/// <param name="azimuths">How many beams stand for each half ring.</param>
/// <param name="isSurface">Whether the rings are flat and opaque, and so dim as the cosine; otherwise they radiate isotropically.</param>
internal abstract unsafe class ThermalRings<TLanes>(int[] slots, int rings, int azimuths, bool isSurface) : PhotonField(slots)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly (double HavPhi, double Weight)[] _azimuths =
        Array.ConvertAll(Gauss.Rule(azimuths, 0, 1), node => (Math.Pow(Math.Sin(Math.PI / 2 * node.X), 2), node.Weight));

    private ThermalBeams<TLanes>? _beams;
    private ThermalOpacity<TLanes>? _opacity;

    public bool IsSurface => isSurface;

    /// <summary>Each ring's radius in cm, its isotropic luminosity as seen along the axis in erg/s, and its Θ.</summary>
    protected (double Radius, double Luminosity, double Theta)[] Rings { get; } = new (double, double, double)[rings];

    public override double EnergyDensity(double height, double beta)
    {
        double sum = 0;
        foreach (var (radius, luminosity, _) in Rings)
        {
            double distance = double.Hypot(radius, height), mu = height / distance;
            sum += EnergyDensity(luminosity, distance, mu) * Math.Pow(1 - beta * mu, 2);
        }

        return sum;
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Reduce(double height, double theta, SeedTable seeds)
    {
        _beams ??= new(Rings.Length * _azimuths.Length);
        var (sinTheta, cosTheta) = Math.SinCos(theta);
        double unit = 0;
        int count = 0;
        foreach (var (radius, luminosity, temperature) in Rings)
        {
            // hav ψ = hav(α − θ) + sin α sin θ hav φ, with the first term in a form that does not cancel.
            double distance = Math.Sqrt(radius * radius + height * height), mu = height / distance, sine = radius / distance;
            double nearest = (Square(mu - cosTheta) + Square(sine - sinTheta)) / 4;
            double number = EnergyDensity(luminosity, distance, mu) / (temperature * temperature);
            unit = unit > 0 ? unit : number;
            double relative = number > 0 ? number / unit : 0;
            foreach (var (havPhi, weight) in _azimuths)
            {
                _beams.Set(count++, relative * weight, temperature * (nearest + sine * sinTheta * havPhi));
            }
        }

        _beams.Reduce(count, unit, seeds);
    }

    public override void AddOpticalDepth(double height, ReadOnlySpan<double> hz, double energyPerHz, Span<double> tau) =>
        (_opacity ??= new(Rings.Length)).Add(Rings, isSurface, height, hz, energyPerHz, tau);

    /// <summary>Writes its own spectrum, Σ L (15/π⁴) x⁴/(e^x − 1) with headroom, and returns ln of the unit, in erg/s.</summary>
    /// <param name="frequencies">Observed frequencies.</param>
    /// <param name="energyPerHz">What makes them energies in the galaxy's frame, in m c².</param>
    /// <param name="spectrum">What is written.</param>
    [MethodImpl(Lanes.Kernel)]
    public double Glow(Frequencies frequencies, double energyPerHz, float* spectrum)
    {
        double total = double.Epsilon, hottest = 0;
        foreach (var (_, luminosity, temperature) in Rings)
        {
            (total, hottest) = (total + luminosity, double.MaxNative(hottest, temperature));
        }

        float lnOffset = (float)(Frequencies.LnUnit + Math.Log(energyPerHz / hottest));
        for (int i = 0; i < frequencies.Count; i += TLanes.Count)
        {
            TLanes sum = 0f, hottestX = LaneMath.Exp(TLanes.Min(TLanes.Load(frequencies.Logs + i) + lnOffset, 10f));
            foreach (var (_, luminosity, temperature) in frequencies.Logs[i] + lnOffset < 4.3f ? Rings : [])
            {
                TLanes x = hottestX * (float)(hottest / temperature), held = TLanes.Min(TLanes.Max(x, 1e-13f), 70f);
                TLanes perX =
                    TLanes.IfLess(x, 0.1f, TLanes.Fma(TLanes.Fma(held, 1f / 12, -0.5f), held, 1f), held / (LaneMath.Exp(held) - 1f));
                sum += TLanes.IfLess(x, 70f, perX * (float)(luminosity / total * (1L << LaneMath.Headroom)) * held * held * held, 0f);
            }

            sum.Store(spectrum + i);
        }

        return Math.Log(PlanckKernels.Normalisation * total);
    }

    private static double Square(double x) => x * x;

    private double EnergyDensity(double luminosity, double distance, double mu) =>
        luminosity * (isSurface ? mu : 1) / (4 * Math.PI * SpeedOfLight * distance * distance);
}
