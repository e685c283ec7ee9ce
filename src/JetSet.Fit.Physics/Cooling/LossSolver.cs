namespace JetSet.Fit.Physics;

/// <summary>
/// Finds the losses of a steady state on the coarsest grid that resolves its seeds. One grid's result gives way to the
/// next gradually, so that the likelihood has no step.
/// </summary>
internal sealed class LossSolver<TLanes> : SteadyLosses
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// Up to this roughness a grid's losses hold to 1e-3. At twice this, the next grid has taken over.
    /// </summary>
    private const float BearableRoughness = 0.1f;

    private readonly Lazy<GridLosses<TLanes>>[] _levels;
    private GridLosses<TLanes> _result;

    public LossSolver(ZoneInputs zone, CoolingProcesses processes)
    {
        // Few models need the finer grids, so a single evaluation makes those on first use.
        _levels = Array.ConvertAll(
            CoolingGrid.For(zone.Options.Accuracy),
            grid => new Lazy<GridLosses<TLanes>>(() => new(zone, processes, grid.Value)));
        if (zone.Source.ServesAFit)
        {
            Array.ForEach(_levels, level => _ = level.Value);
        }

        _result = _levels[0].Value;
    }

    public override int Passes => _result.Passes;

    public override Slowness Slowness => _result.Slowness;

    public override bool Solve(SampledElectrons injection, double luminosity, in SinkTimes times)
    {
        float shareOfFiner = 1;
        for (int level = 0; level < _levels.Length && shareOfFiner > 0; level++)
        {
            GridLosses<TLanes> finer = _levels[level].Value;
            if (!finer.Solve(injection, luminosity, times, coarser: level > 0 ? _result : null))
            {
                return false;
            }

            if (shareOfFiner < 1)
            {
                finer.BlendWith(_result.Slowness, 1 - shareOfFiner);
            }

            _result = finer;
            shareOfFiner *= Math.Clamp(finer.Roughness / BearableRoughness - 1, 0, 1);
        }

        return true;
    }
}
