using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The energy density of one external field as each electron feels it: ∫ u' f_KN(4γε') dε' over its rays.
/// </summary>
internal sealed class ExternalLosses<TLanes>(PhotonField field, CoolingGrid grid)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// A ray that holds less than this share of the field is left out, so that no product underflows.
    /// </summary>
    private const float LeastShare = 1e-9f;

    private readonly KernelSum<TLanes> _sums = new(grid.KleinNishinaKernels);
    private readonly LaneBuffer _shifts = new(UsualRays);
    private readonly LaneBuffer _shares = new(UsualRays);
    private readonly LaneBuffer _meanFactor = new(CoolingGrid.LossNodes(grid.MostElectronNodes));
    private readonly Memo _memo = new();

    /// <summary>The whole field's energy density in the blob's frame, in erg cm⁻³.</summary>
    private double _energyDensity;

    private static int UsualRays => 4 * Gauss.Order;

    /// <summary>Adds the field's <see cref="Compactness"/> at each node of the losses.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(Floats compactness, int count, Blob blob)
    {
        if (_memo.Changed(field.Version, blob.Height, blob.Beaming.Lorentz, count))
        {
            Tabulate(field.Rays(blob.Height), blob.Beaming, count);
        }

        float inThomsonLimit = (float)(_energyDensity * Compactness.PerEnergyDensity(blob.Radius));
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes.Fma(TLanes.Load(_meanFactor.Values, i), inThomsonLimit, TLanes.Load(compactness, i))
                .Store(compactness, i);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Tabulate(ReadOnlySpan<Ray> rays, Beaming beaming, int count)
    {
        int terms = SetTerms(rays, beaming);
        int function = field.IsThermal ? 1 : 0;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            _sums.Sum(function, i - CoolingGrid.Margin, 0, terms).Store(_meanFactor.Values, i);
        }
    }

    /// <summary>Boosts the rays into the blob's frame, and returns the number of terms, which is even.</summary>
    [MethodImpl(Lanes.Inline)]
    private int SetTerms(ReadOnlySpan<Ray> rays, Beaming beaming)
    {
        int padded = (rays.Length + Lanes.Widest - 1) / Lanes.Widest * Lanes.Widest;
        Floats shifts = _shifts.Reserve(padded);
        Floats shares = _shares.Reserve(padded);
        shifts.Take(padded).Fill(1);
        shares.Take(padded).Clear();

        double beta = beaming.Beta;
        _energyDensity = double.Epsilon;
        foreach (ref readonly Ray ray in rays)
        {
            double boost = ray.Boost(beaming.Lorentz, beta);
            _energyDensity += boost * boost * ray.EnergyDensity;
        }

        for (int i = 0; i < rays.Length; i++)
        {
            double boost = rays[i].Boost(beaming.Lorentz, beta);
            float share = (float)(boost * boost * rays[i].EnergyDensity / _energyDensity);
            shares[i] = share < LeastShare ? 0 : share;
            shifts[i] = (float)Math.Max(4 * boost * rays[i].Energy, LaneMath.SmallestNormal);
        }

        // f_KN takes ln γ + ln 4ε', so each ray shifts it down by that logarithm.
        LaneMath.LogOfEach<TLanes>(shifts, padded, shifts);
        _sums.Set(padded, shifts, factor: -1, shares, shares);
        return rays.Length + rays.Length % 2;
    }
}
