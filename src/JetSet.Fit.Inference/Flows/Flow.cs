using MathNet.Numerics.Distributions;

namespace JetSet.Fit.Inference;

/// <summary>
/// A learnt density on the box: an autoregressive flow (Uria, Murray and Larochelle 2013). Each axis has a
/// <see cref="StudentMixture"/> that a small network makes of the axes before it. It never changes once made.
/// </summary>
internal sealed class Flow(Whitening whitening, Network[] networks, Box box)
{
    /// <summary>Beyond this many standard deviations, single precision cannot tell the share of a tail.</summary>
    public const double LargestLatent = 5;

    private static readonly double SmallestShare = Normal.CDF(0, 1, -LargestLatent);

    public Whitening Whitening => whitening;

    private int InputCount => Whitening.InputsPerAxis * networks.Length;

    /// <summary>About the normal density that a whitening stands for.</summary>
    public static Flow Untrained(Whitening whitening, Box box, RandomStream random)
    {
        Network OfAxis(int axis) => Network.Untrained(Whitening.InputsPerAxis * axis, random);
        return new Flow(whitening, [.. Enumerable.Range(0, box.Dimension).Select(OfAxis)], box);
    }

    public static Flow Read(BinaryReader reader) => new(
        Whitening.Read(reader),
        reader.ReadEach(() => new Network(reader.ReadArray<float>())),
        new Box(reader.ReadDoubles(), reader.ReadDoubles()));

    public void Write(BinaryWriter writer)
    {
        whitening.Write(writer);
        writer.WriteEach(networks, network => writer.WriteArray<float>(network.Parameters));
        writer.WriteDoubles(box.Lower);
        writer.WriteDoubles(box.Upper);
    }

    /// <summary>This flow, trained further on equally weighted points. The axes learn side by side.</summary>
    public Flow Trained(IReadOnlyList<double[]> points, int steps, RandomStream random, Workers workers)
    {
        // A point that is listed several times in a row is whitened once.
        var whitened = new WhitenedPoint[points.Count];
        for (int n = 0; n < whitened.Length; n++)
        {
            whitened[n] = n > 0 && points[n] == points[n - 1] ? whitened[n - 1] : whitening.Whiten(points[n], box);
        }

        RandomStream[] streams = random.Split(networks.Length);
        Network Train(int axis) => NetworkTrainer.Train(networks[axis], axis, whitened, steps, streams[axis]);
        return new Flow(whitening, workers.Map(networks.Length, (_, axis) => Train(axis)), box);
    }

    /// <summary>The log density at a point of the box, per unit of the coordinates.</summary>
    /// <param name="x">The point.</param>
    /// <param name="shares">
    /// Unless it is empty, receives the share of each axis's mixture that lies below the point.
    /// </param>
    public double LogDensity(ReadOnlySpan<double> x, Span<float> shares = default)
    {
        Span<float> inputs = stackalloc float[InputCount];
        double logDensity = -whitening.LogVolume;
        for (int axis = 0; axis < networks.Length; axis++)
        {
            AxisLine line = whitening.Line(axis, inputs, box);
            StudentMixture mixture = MixtureOf(axis, line, inputs);
            float y = whitening.Place(axis, line, x[line.Coordinate], inputs);
            logDensity += mixture.LogDensity(y);
            if (!shares.IsEmpty)
            {
                shares[axis] = mixture.ShareBelow(y);
            }
        }

        return logDensity;
    }

    /// <summary>ln of the importance weight at a point: a power of the posterior over this density.</summary>
    public double LogWeight(ScoredPoint point, double power = 1) =>
        power * point.Score.LogDensity - LogDensity(point.Position);

    /// <summary>Fills a point with a draw, and returns the log density there.</summary>
    public double Draw(Span<double> x, RandomStream random)
    {
        Span<float> inputs = stackalloc float[InputCount];
        double logDensity = -whitening.LogVolume;
        for (int axis = 0; axis < networks.Length; axis++)
        {
            AxisLine line = whitening.Line(axis, inputs, box);
            StudentMixture mixture = MixtureOf(axis, line, inputs);
            x[line.Coordinate] = line.Value(mixture.Draw(random));
            logDensity += mixture.LogDensity(whitening.Place(axis, line, x[line.Coordinate], inputs));
        }

        return logDensity;
    }

    /// <summary>
    /// The latent value of a share from <see cref="LogDensity"/>. Under the flow they are standard normal.
    /// </summary>
    public static double Latent(float share) =>
        Normal.InvCDF(0, 1, Math.Clamp(share, SmallestShare, 1 - SmallestShare));

    /// <summary>The point that has these latent values.</summary>
    public void FromLatent(ReadOnlySpan<double> latent, Span<double> x)
    {
        Span<float> inputs = stackalloc float[InputCount];
        for (int axis = 0; axis < networks.Length; axis++)
        {
            AxisLine line = whitening.Line(axis, inputs, box);
            x[line.Coordinate] = line.Value(MixtureOf(axis, line, inputs).Quantile(Normal.CDF(0, 1, latent[axis])));
            whitening.Place(axis, line, x[line.Coordinate], inputs);
        }
    }

    private StudentMixture MixtureOf(int axis, AxisLine line, ReadOnlySpan<float> inputs)
    {
        Span<float> outputs = stackalloc float[Layers.Width];
        networks[axis].Evaluate(inputs, outputs);
        return new StudentMixture(outputs, line.Lower, line.Upper);
    }
}
