using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// Chooses the photons of a cascade's next sweep, by Anderson's mixing of their logarithms. It never steps against the
/// sweep's own change, so it is not drawn to a state from which the cascade would run away.
/// </summary>
internal abstract class PhotonMixer
{
    public static PhotonMixer Create(CascadeGrid grid) =>
        Lanes.Use512 ? new WithLanes<Lanes512>(grid) : new WithLanes<LanesPortable>(grid);

    /// <summary>Replaces the photons of a sweep by those of the next.</summary>
    /// <param name="sweep">The number of the sweep, from 0.</param>
    /// <param name="assumed">The densities that it began with.</param>
    /// <param name="resulting">Those that came of it.</param>
    /// <returns>The largest share by which the two differed.</returns>
    public abstract double Advance(int sweep, Span<double> assumed, ReadOnlySpan<double> resulting);

    private sealed class WithLanes<TLanes>(CascadeGrid grid) : PhotonMixer
        where TLanes : struct, ILanes<TLanes>
    {
        /// <summary>Nodes below this share of the peak follow the others.</summary>
        private const double Faint = 1e-5;

        /// <summary>This keeps the logarithms finite in a zone with no photons.</summary>
        private const double LeastPeak = 1e-250;

        /// <summary>The first sweeps fill whole decades, and tell nothing of the last approach.</summary>
        private const int PlainSweeps = 3;

        /// <summary>Mixing that has not settled by then gives way to half steps, which are slow and sure.</summary>
        private const int MixedSweeps = 60;

        /// <summary>The most by which mixing may change a logarithm.</summary>
        private const double MostCorrection = 1.5;

        private readonly AndersonMixer<TLanes> _mixer = new(grid.Count);
        private readonly LaneBuffer _next = new(grid.Count);
        private readonly LaneBuffer _image = new(grid.Count);
        private readonly double[] _lnAssumed = grid.NewNodes();
        private readonly double[] _lnResulting = grid.NewNodes();
        private readonly double[] _corrections = grid.NewNodes();
        private double _unit;

        public override double Advance(int sweep, Span<double> assumed, ReadOnlySpan<double> resulting)
        {
            double peak = TensorPrimitives.Max(resulting) + LeastPeak;
            if (sweep <= PlainSweeps)
            {
                _unit = peak;
                _mixer.Restart();
            }

            TakeLogarithms(assumed, Faint * peak, _lnAssumed, _next.Values);
            TakeLogarithms(resulting, Faint * peak, _lnResulting, _image.Values);
            _mixer.Advance(_next.Values, _image.Values, grid.Count);

            double largest = 0;
            double along = 0;
            Floats next = _next.Values;
            Floats image = _image.Values;
            for (int node = 0; node < grid.Count; node++)
            {
                double change = _lnResulting[node] - _lnAssumed[node];
                double correction = sweep < MixedSweeps ? next[node] - image[node] : -change / 2;
                _corrections[node] = Math.Clamp(correction, -MostCorrection, MostCorrection);
                along += change * (change + _corrections[node]);
                largest = Math.Max(Math.Abs(change), largest);
            }

            if (!(along > 0))
            {
                Array.Clear(_corrections);
            }

            TensorPrimitives.Exp<double>(_corrections, _corrections);
            TensorPrimitives.Multiply(resulting, _corrections, assumed);
            return largest;
        }

        private void TakeLogarithms(ReadOnlySpan<double> densities, double floor, double[] logs, Floats floats)
        {
            TensorPrimitives.Add(densities, floor, logs);
            TensorPrimitives.Multiply(logs, 1 / _unit, logs);
            TensorPrimitives.Log<double>(logs, logs);
            TensorPrimitives.ConvertChecked<double, float>(logs, floats.Take(logs.Length));
        }
    }
}
