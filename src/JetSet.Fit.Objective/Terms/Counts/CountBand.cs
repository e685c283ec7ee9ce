using System.Numerics.Tensors;

namespace JetSet.Fit.Objective;

/// <summary>
/// Neighbouring bins that together show the source, for figures and for starts. The likelihood never uses them.
/// </summary>
/// <param name="Bins">Which bins of the spectrum.</param>
/// <param name="Energy">The energies that they span.</param>
/// <param name="Counts">Their counts.</param>
internal sealed record CountBand(Range Bins, EnergyBin Energy, BinCounts Counts)
{
    /// <summary>A band grows until its excess is this many σ.</summary>
    private const double WantedSigmas = 4;

    /// <summary>It stops at this width in dex all the same.</summary>
    private const double WidestDex = 0.5;

    /// <summary>Below this many σ it gives a limit, which lies as many σ above the excess.</summary>
    private const double DetectionSigmas = 2;

    /// <summary>The least width of a flux point, in dex. A jet's spectrum is smooth on this scale.</summary>
    private const double PointDex = 0.1;

    public bool IsDetection => Counts.Excess > DetectionSigmas * Counts.Error;

    /// <summary>The bands that make flux points.</summary>
    public static CountBand[] ForPoints(CountSpectrum spectrum) => AllOf(spectrum, PointDex);

    /// <summary>The bands of a spectrum, from its lowest energy up.</summary>
    /// <param name="spectrum">The spectrum.</param>
    /// <param name="leastDex">The least width of a band.</param>
    public static CountBand[] AllOf(CountSpectrum spectrum, double leastDex)
    {
        EnergyBin[] energies = spectrum.Response.Channels;
        List<CountBand> bands = [];
        int first = 0;
        double excess = 0;
        double variance = 0;
        for (int bin = 0; bin < energies.Length; bin++)
        {
            excess += spectrum.Bins[bin].Excess;
            variance += Math.Pow(spectrum.Bins[bin].Error, 2);
            double dex = Math.Log10(energies[bin].High / energies[first].Low);
            bool isClear = dex >= leastDex && excess > WantedSigmas * Math.Sqrt(variance);
            if (isClear || dex >= WidestDex || bin == energies.Length - 1)
            {
                Range bins = first..(bin + 1);
                bands.Add(new CountBand(bins, EnergyBin.Around(energies[bins]), BinCounts.Sum(spectrum.Bins[bins])));
                first = bin + 1;
                excess = 0;
                variance = 0;
            }
        }

        return [.. bands];
    }

    /// <summary>The sum over this band of some values, one for each bin of the spectrum.</summary>
    public double SumOf(ReadOnlySpan<double> values) => TensorPrimitives.Sum(values[Bins]);

    /// <summary>Its excess, or the limit on that, as a point at its centre.</summary>
    /// <param name="perCount">What one count stands for.</param>
    public SedPoint ToPoint(double perCount)
    {
        double nu = Energy.CentreHz;
        if (IsDetection)
        {
            return new SedPoint(nu, Counts.Excess, Counts.Error, Counts.Error).Scaled(perCount);
        }

        // The upper error of few counts (Gehrels 1986, eq. 7).
        double error = 1 + Math.Sqrt(Counts.Error * Counts.Error + 0.75);
        double measured = Math.Max(Counts.Excess, 0);
        var confidence = new ConfidenceLimit(DetectionSigmas) { Measured = measured };
        return SedPoint.UpperLimit(nu, measured + DetectionSigmas * error, confidence).Scaled(perCount);
    }
}
