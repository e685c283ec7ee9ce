using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Adds up one evolving zone's light in time bins, step by step. A snapshot's flux is computed only at the frequencies
/// that a bin within its reach asks for.
/// </summary>
internal sealed class ZoneSampler
{
    private readonly ZonePipeline _pipeline;
    private readonly EvolvingZone _zone;
    private readonly FlareRadiation _radiation;
    private readonly TimedSamples _samples;
    private readonly int _frequencies;

    /// <summary>The fluxes of each snapshot in the history, by its place there.</summary>
    private readonly Light[] _lights;

    private readonly Light _ofStart;
    private readonly double[][] _scratch;
    private readonly bool[] _needed;
    private readonly bool[] _missing;

    /// <summary>The groups before this one ended before the present step's light began to arrive.</summary>
    private int _firstOpen;

    /// <param name="pipeline">The zone.</param>
    /// <param name="samples">What is asked for.</param>
    /// <param name="byComponent">Whether the components are kept apart.</param>
    public ZoneSampler(ZonePipeline pipeline, TimedSamples samples, bool byComponent)
    {
        _pipeline = pipeline;
        _zone = (EvolvingZone)pipeline.Population;
        _radiation = (FlareRadiation)pipeline.Radiation;
        _samples = samples;
        _frequencies = pipeline.Inputs.Source.Frequencies.Count;
        int channels = byComponent ? pipeline.Fluxes.Length : 1;
        _lights = [.. Enumerable.Range(0, FlareHistory.Capacity).Select(_ => new Light(channels, _frequencies))];
        _ofStart = new Light(channels, _frequencies);
        _scratch = Array.ConvertAll(pipeline.Fluxes, _ => new double[_frequencies]);
        _needed = new bool[_frequencies];
        _missing = new bool[_frequencies];
        Sums = [.. Enumerable.Range(0, channels).Select(_ => new double[samples.Count])];
    }

    /// <summary>For each component, or for their sum, the mean νFν of each pair. It may be just below 0.</summary>
    public double[][] Sums { get; }

    /// <summary>The last time of emission that any bin sees.</summary>
    public double End => Arrival.LastEmission(_zone, _samples.Latest);

    /// <summary>Sets each sum to the light from before t = 0. The pipeline holds the start's fluxes.</summary>
    public void Begin()
    {
        foreach (double[] sums in Sums)
        {
            Array.Clear(sums);
        }

        _firstOpen = 0;
        Array.Fill(_missing, true);
        _ofStart.Take(_pipeline.Fluxes, _missing);
        var arrival = new Arrival(_zone, _samples.Earliest - 2 * _zone.Schedule.CrossingTime - 1, 0);
        Span<double> moments = stackalloc double[StepPolynomial.MostPoints];
        foreach (BinGroup group in _samples.Groups)
        {
            if (arrival.Reaches(group.Bin))
            {
                arrival.Moments(group.Bin, moments);
                Add(group, _ofStart, moments[0]);
            }
        }
    }

    /// <summary>Adds the light of the step that was taken last.</summary>
    /// <param name="values">The values of all the jet's parameters.</param>
    public void AddStep(ReadOnlySpan<double> values)
    {
        FlareHistory history = _zone.History;
        var arrival = new Arrival(_zone, history[1].Time, history[0].Time);
        ReadOnlySpan<BinGroup> groups = OpenGroups(arrival);
        if (!MarkNeeded(arrival, groups))
        {
            return;
        }

        for (int age = 0; age < history.Within.Count; age++)
        {
            Complete(_lights[history.PlaceOf(age)], history[age], values);
        }

        Span<double> moments = stackalloc double[StepPolynomial.MostPoints];
        foreach (BinGroup group in groups)
        {
            if (arrival.Reaches(group.Bin))
            {
                arrival.Moments(group.Bin, moments);
                AddCubic(group, history, history.Within.Integral(moments));
            }
        }
    }

    /// <summary>The run of groups among which are all that a step's light reaches.</summary>
    private ReadOnlySpan<BinGroup> OpenGroups(in Arrival arrival)
    {
        BinGroup[] groups = _samples.Groups;
        while (_firstOpen < groups.Length && groups[_firstOpen].Bin.Stop <= arrival.First)
        {
            _firstOpen++;
        }

        int end = _firstOpen;
        while (end < groups.Length && groups[end].Bin.Start <= arrival.Last)
        {
            end++;
        }

        return groups.AsSpan(_firstOpen..end);
    }

    private bool MarkNeeded(in Arrival arrival, ReadOnlySpan<BinGroup> groups)
    {
        Array.Clear(_needed);
        bool isSeen = false;
        foreach (BinGroup group in groups)
        {
            if (!arrival.Reaches(group.Bin))
            {
                continue;
            }

            foreach (int frequency in group.Frequencies)
            {
                _needed[frequency] = true;
                isSeen = true;
            }
        }

        return isSeen;
    }

    /// <summary>Computes those of a snapshot's needed fluxes that are not known yet.</summary>
    private void Complete(Light light, FlareSnapshot snapshot, ReadOnlySpan<double> values)
    {
        if (light.Serial != snapshot.Serial)
        {
            light.Serial = snapshot.Serial;
            Array.Clear(light.IsKnown);
        }

        bool isComplete = true;
        for (int f = 0; f < _frequencies; f++)
        {
            _missing[f] = _needed[f] && !light.IsKnown[f];
            isComplete &= !_missing[f];
        }

        if (!isComplete)
        {
            _radiation.Snapshot = snapshot;
            _radiation.Wanted = _missing;
            _pipeline.Radiate(values, _scratch);
            _radiation.Snapshot = _zone.Start;
            _radiation.Wanted = null;
            light.Take(_scratch, _missing);
        }
    }

    /// <summary>Adds the newest snapshots, each with its weight. The usual four take one pass over the sums.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddCubic(in BinGroup group, FlareHistory history, ReadOnlySpan<double> weights)
    {
        if (weights is not [double w0, double w1, double w2, double w3])
        {
            for (int age = 0; age < weights.Length; age++)
            {
                Add(group, _lights[history.PlaceOf(age)], weights[age]);
            }

            return;
        }

        int[] places = _samples.Places;
        for (int channel = 0; channel < Sums.Length; channel++)
        {
            double[] sums = Sums[channel];
            double[] flux0 = _lights[history.PlaceOf(0)].Fluxes[channel];
            double[] flux1 = _lights[history.PlaceOf(1)].Fluxes[channel];
            double[] flux2 = _lights[history.PlaceOf(2)].Fluxes[channel];
            double[] flux3 = _lights[history.PlaceOf(3)].Fluxes[channel];
            foreach (int pair in group.Pairs)
            {
                int place = places[pair];
                sums[pair] = sums[pair] + w0 * flux0[place] + w1 * flux1[place] + w2 * flux2[place] + w3 * flux3[place];
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Add(in BinGroup group, Light light, double weight)
    {
        int[] places = _samples.Places;
        for (int channel = 0; channel < Sums.Length; channel++)
        {
            double[] sums = Sums[channel];
            double[] flux = light.Fluxes[channel];
            foreach (int pair in group.Pairs)
            {
                sums[pair] += weight * flux[places[pair]];
            }
        }
    }

    /// <summary>One snapshot's νFν, for each channel and frequency.</summary>
    private sealed class Light(int channels, int frequencies)
    {
        public double[][] Fluxes { get; } = [.. Enumerable.Range(0, channels).Select(_ => new double[frequencies])];

        public bool[] IsKnown { get; } = new bool[frequencies];

        public long Serial { get; set; }

        /// <summary>Takes the components' fluxes at some frequencies. One channel takes their sum.</summary>
        public void Take(double[][] components, bool[] taken)
        {
            for (int f = 0; f < frequencies; f++)
            {
                if (!taken[f])
                {
                    continue;
                }

                IsKnown[f] = true;
                foreach (double[] flux in Fluxes)
                {
                    flux[f] = 0;
                }

                for (int component = 0; component < components.Length; component++)
                {
                    Fluxes[Math.Min(component, channels - 1)][f] += components[component][f];
                }
            }
        }
    }
}
