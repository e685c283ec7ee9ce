namespace JetSet.Fit.Physics;

/// <summary>
/// The population of a zone that evolves. Whatever asks for no time sees its start. A <see cref="Flare"/> moves it on.
/// </summary>
internal abstract class EvolvingZone : Population
{
    private readonly bool _needsLorentzFactor;

    protected EvolvingZone(ZoneInputs zone, CooledElectrons model)
    {
        Inputs = zone;
        Processes = model.ProcessesIn(zone.Zone);
        _needsLorentzFactor = Processes.HasFlag(CoolingProcesses.External);
        Grid = ElementGrid.For(zone.Options.Accuracy);
        Schedule = new ZoneSchedule(zone, Processes);
        Start = new FlareSnapshot(Grid);
        History = new FlareHistory(Grid);
    }

    public ZoneInputs Inputs { get; }

    public Evolution Evolution => Inputs.Zone.Evolution!;

    public ZoneSchedule Schedule { get; }

    /// <summary>The zone at t = 0 and before.</summary>
    public FlareSnapshot Start { get; }

    public FlareHistory History { get; }

    public override GammaRange Range => new(1, Math.Exp(Start.Elements * Grid.Width));

    protected ElementGrid Grid { get; }

    protected CoolingProcesses Processes { get; }

    /// <param name="zone">The zone.</param>
    /// <param name="feeder">The zone whose escaping electrons it gets, if any.</param>
    public static EvolvingZone Create(ZoneInputs zone, EvolvingZone? feeder) => Lanes.Use512
        ? new EvolvingZone<Lanes512>(zone, (EvolvingZone<Lanes512>?)feeder)
        : new EvolvingZone<LanesPortable>(zone, (EvolvingZone<LanesPortable>?)feeder);

    public override double Moment(int power) => Start.Moment(power);

    public override double[] DensityAt(IReadOnlyList<double> gamma) =>
        [.. gamma.Select(each => Math.Max(Start.DensityAt(each), 0))];

    /// <inheritdoc/>
    /// <remarks>The start itself waits for <see cref="FindStart"/>, since another zone may feed this one.</remarks>
    public override ModelFault? Update(ReadOnlySpan<double> values)
    {
        Schedule.Set(values);
        return _needsLorentzFactor && !Inputs.Blob.Beaming.HasAngle ? SteadyState.NoLorentzFactor : null;
    }

    /// <summary>Computes <see cref="Start"/>. Any zone that feeds this one has done so.</summary>
    public abstract ModelFault? FindStart();

    /// <summary>Sets out from the start, towards the last time that is wanted.</summary>
    public abstract void Begin(double end);

    /// <summary>Forgets the stages of any earlier run.</summary>
    public abstract ModelFault? Rewind();

    /// <summary>Forgets the steps so far, and takes up the values just after a break.</summary>
    public abstract ModelFault? Enter(TimeSegment segment);

    /// <summary>Takes a step into the newest snapshot of the history. It may be tried again, to another time.</summary>
    public abstract ModelFault? Try(TimeSegment segment, double time, out StepError error);

    /// <summary>Keeps the step that was tried last.</summary>
    public abstract ModelFault? Accept();
}
