namespace JetSet.Fit.Physics;

/// <summary>
/// The synchrotron photons in an evolving blob. Delayed seeds follow dW/dt' = L' − 4cW/(3R), with W their energy.
/// </summary>
/// <param name="zone">The zone.</param>
/// <param name="schedule">Its radius against time.</param>
internal sealed class ZonePhotons<TLanes>(ZoneInputs zone, ZoneSchedule schedule)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The seeds start this far in ln ν below the ν_c of an electron at rest.</summary>
    private const double ReachBelow = 5;

    /// <summary>The units are set as for a field of at least this many gauss.</summary>
    private const double WeakestTypicalField = 1e-9;

    /// <summary>A unit of electrons at this γ² radiates about a unit of ν' L'.</summary>
    private const double TypicalGammaSquared = 1e12;

    /// <summary>Below this share of its peak, a field shines too little for its lowest photons to count.</summary>
    private const double LeastShareOfField = 1e-3;

    /// <summary>So many renewals leave under 1e-9 of the old seeds. Less would only underflow.</summary>
    private const double MostRenewals = 21;

    private readonly ElementGrid _grid = ElementGrid.For(zone.Options.Accuracy);
    private readonly GridSynchrotron<TLanes> _synchrotron =
        new(ElementGrid.For(zone.Options.Accuracy), zone.Options.SelfAbsorption);
    private readonly bool _isDelayed = zone.Zone.Evolution!.Seeds == SeedResponse.Delayed;
    private readonly bool _scattersLine = zone.ScatteredFields.Any(field => !field.IsThermal);
    private readonly StepPolynomial _inRenewals = new();

    /// <summary>The electrons that shone last.</summary>
    public ElementWeights<TLanes> Weights => _synchrotron.Weights;

    /// <summary>The share of the last seeds that their own moment's electrons made.</summary>
    public double NewShare { get; private set; }

    /// <summary>The units for a zone that starts with a field in gauss.</summary>
    public FlareUnits UnitsFor(double number, double firstField)
    {
        double field = Math.Max(schedule.TypicalField, WeakestTypicalField);
        double power = Constants.SynchrotronPowerPerGauss * Constants.SynchrotronHzPerGauss * field * field;
        double weakest = Math.Min(Math.Max(firstField, LeastShareOfField * field), 1);
        double lnEnergy = Math.Log(Constants.SynchrotronHzPerGauss * weakest / Constants.ComptonFrequency) - ReachBelow;
        return new FlareUnits(number, number * power * TypicalGammaSquared, (int)Math.Floor(lnEnergy / _grid.SeedStep));
    }

    /// <summary>Gives a snapshot its light, and the seeds that are steady with that.</summary>
    public void Settle(FlareSnapshot snapshot)
    {
        Shine(snapshot);
        snapshot.Escaping.Take(snapshot.SeedCount).CopyTo(snapshot.Seeds.Take(snapshot.SeedCount));
        NewShare = 1;
    }

    /// <summary>Gives a snapshot its light just after a break, at which B may have jumped.</summary>
    public void Restart(FlareSnapshot snapshot)
    {
        if (_isDelayed)
        {
            Shine(snapshot);
        }
        else
        {
            Settle(snapshot);
        }
    }

    /// <summary>Gives the end of the newest step its light and its seeds.</summary>
    public void Follow(FlareHistory history)
    {
        Restart(history[0]);
        if (_isDelayed)
        {
            Renew(history);
        }
    }

    private void Shine(FlareSnapshot snapshot)
    {
        _synchrotron.Shine(snapshot);
        if (_scattersLine)
        {
            TraceLine(snapshot);
        }
    }

    /// <summary>
    /// A line's light follows the electrons more sharply than synchrotron light does. It rises from the threshold, and
    /// then falls as γ⁻⁴ of their power. The difference of two running sums has that shape.
    /// </summary>
    private void TraceLine(FlareSnapshot snapshot)
    {
        double slowFall = Math.Exp(-4 * _grid.Width);
        double fastFall = Math.Exp(-12 * _grid.Width);
        double unit = Weights.EmittingUnit / (snapshot.Units.Number * TypicalGammaSquared);
        ElementRows power = Weights.Emitting;
        Floats line = snapshot.ScatteredLine;
        double slow = 0;
        double fast = 0;
        for (int e = Math.Min(snapshot.Elements, snapshot.SeedCount) - 1; e >= 0; e--)
        {
            double own = power[0][e] + power[1][e] + power[2][e] + power[3][e];
            slow = own + slow * slowFall;
            fast = own + fast * fastFall;
            double light = (slow - fast) * unit;
            line[e] = light > GridSynchrotron<TLanes>.LeastLuminosity ? (float)light : 0;
        }
    }

    /// <summary>
    /// W goes as the seeds times R. Against the number of renewals it relaxes to L' R at a unit rate.
    /// </summary>
    private void Renew(FlareHistory history)
    {
        Span<double> points = stackalloc double[history.Within.Count];
        double before = schedule.RenewalsAt(history[1].Time);
        double renewals = Math.Max(schedule.RenewalsAt(history[0].Time) - before, double.Epsilon);
        points[0] = 1;
        for (int age = 1; age < points.Length; age++)
        {
            points[age] = (schedule.RenewalsAt(history[age].Time) - before) / renewals;
        }

        _inRenewals.Set(points);
        ReadOnlySpan<double> weights = _inRenewals.Leaking(renewals);
        NewShare = weights[0];

        FlareSnapshot target = history[0];
        double perRadius = 1 / target.Rates.Radius;
        double kept = Math.Exp(-Math.Min(renewals, MostRenewals)) * history[1].Rates.Radius * perRadius;
        ElementSums<TLanes>.Scale(
            history[1].Seeds, kept, GridSynchrotron<TLanes>.LeastLuminosity, target.SeedCount, target.Seeds);
        for (int age = 0; age < weights.Length; age++)
        {
            double weight = weights[age] * history[age].Rates.Radius * perRadius;
            ElementSums<TLanes>.Add(target.Seeds, weight, history[age].Escaping, target.SeedCount, target.Seeds);
        }

        ElementSums<TLanes>.HoldAbove(target.Seeds, 0, target.SeedCount);
    }
}
