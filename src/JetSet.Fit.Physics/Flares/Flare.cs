namespace JetSet.Fit.Physics;

/// <summary>
/// A jet's evolving zones, moved through time together. The length of each step is a continuous function of the
/// parameters, and a new step first appears with no length. So the fluxes never jump. It serves one thread.
/// </summary>
internal sealed class Flare
{
    public const int MostSteps = 20_000;

    /// <summary>The error that a step aims at, as a share of the flux, at the standard accuracy.</summary>
    private const double UsualTolerance = 1e-3;

    /// <summary>A step that errs by over this many times that is taken again.</summary>
    private const double Leniency = 2;

    /// <summary>A formula may stray from a parabola by this many times that.</summary>
    private const double FormulaLeniency = 2;

    /// <summary>
    /// No step is over this many times as long as the one before, or as short unless it is taken again.
    /// </summary>
    private const double MostGrowth = 2;

    /// <summary>A step grows as this power of its room for error. One below the error's own 1/4 cannot swing.</summary>
    private const double GrowthPower = 0.2;

    /// <summary>The error goes as the square of the length or faster, so one shortening is usually enough.</summary>
    private const double ShorteningPowerOfError = 0.6;

    /// <summary>The same for a formula's roughness, which goes as the cube of the length.</summary>
    private const double ShorteningPowerOfRoughness = 0.4;

    /// <summary>One shortening keeps at least this share of a step, since a huge error says little.</summary>
    private const double LeastShareKept = 0.25;

    // These lengths are in R/c. The first step after a break is a share of a usual one, and far less after a jump.
    private const double UsualStep = 0.03;
    private const double ShortestStep = 1e-7;
    private const double FirstShare = 1.0 / 16;
    private const double ShorteningByJump = 200;

    /// <summary>Light travel hides errors that last for less than this, in R/c.</summary>
    private const double SmearedAway = 0.05;

    /// <summary>
    /// A step is shortened at most so often. Only a jump that could not be solved for needs that many.
    /// </summary>
    private const int MostShortenings = 40;

    private readonly double _tolerance;
    private readonly ModelFault _tooManySteps;
    private TimeSegment _segment;
    private double _end;
    private double _nextStep;
    private bool _isUnsmeared;

    public Flare(SourceInputs source)
    {
        List<EvolvingZone> zones = [];
        foreach (int index in EvolutionChecks.InOrderOfFeeding(source.Jet))
        {
            Zone zone = source.Jet.Zones[index];
            EvolvingZone? feeder = zones.Find(each => each.Inputs.Zone.Name == zone.Evolution!.FedBy);
            zones.Add(EvolvingZone.Create(new ZoneInputs(source, zone, source.Blobs[index]), feeder));
        }

        Zones = [.. zones];
        _tolerance = source.Jet.Options.Accuracy == Accuracy.High ? UsualTolerance / 10 : UsualTolerance;
        _tooManySteps = new ModelFault(ExplainSteps);
    }

    /// <summary>Each after the one that feeds it.</summary>
    public EvolvingZone[] Zones { get; }

    /// <summary>The observer's time that has been reached, in s.</summary>
    public double Time { get; private set; }

    /// <summary>The steps so far, with those that were taken again.</summary>
    public int Steps { get; private set; }

    public bool IsFinished => Time >= _end;

    /// <summary>Computes every zone's start. Each has the present values.</summary>
    public ModelFault? FindStart()
    {
        ModelFault? fault = null;
        for (int i = 0; i < Zones.Length && fault is null; i++)
        {
            fault = Zones[i].FindStart();
        }

        return fault;
    }

    /// <summary>Sets out from the start.</summary>
    /// <param name="end">The last time that is wanted, in s.</param>
    /// <param name="isUnsmeared">Whether the zones are looked at without the smearing of light travel.</param>
    public ModelFault? Begin(double end, bool isUnsmeared = false)
    {
        _end = end;
        _isUnsmeared = isUnsmeared;
        _segment = default;
        Time = 0;
        Steps = 0;
        foreach (EvolvingZone zone in Zones)
        {
            zone.Begin(Math.Max(end, 0));
        }

        // Another run may have left the stages changed, and they are planned anew from t = 0.
        ModelFault? fault = null;
        for (int i = 0; i < Zones.Length && fault is null; i++)
        {
            fault = Zones[i].Rewind();
        }

        return fault;
    }

    /// <summary>Takes one step, which each zone's history then holds.</summary>
    public ModelFault? Advance()
    {
        ModelFault? fault = Time >= _segment.End ? EnterSegment() : null;
        if (fault is not null)
        {
            return fault;
        }

        foreach (EvolvingZone zone in Zones)
        {
            zone.History.Open();
        }

        fault = TakeStep();
        for (int i = 0; i < Zones.Length && fault is null; i++)
        {
            fault = Zones[i].Accept();
        }

        return fault;
    }

    private ModelFault? TakeStep()
    {
        double stop = Math.Min(_segment.End, _end);
        double step = FollowingFormulas(Math.Min(_nextStep, stop - Time));
        for (int shortenings = 0; ; shortenings++)
        {
            double time = Time + step > stop - TimeSegment.MarginAt(stop) ? stop : Time + step;
            Steps++;
            if (Steps > MostSteps)
            {
                return _tooManySteps;
            }

            ModelFault? fault = Try(time, out StepError error);
            if (fault is not null)
            {
                return fault;
            }

            double excess = error.Made / (Leniency * _tolerance);
            double shorter = Shortened(step, excess, ShorteningPowerOfError);
            if (!(shorter < step) || shortenings == MostShortenings)
            {
                double growth = Math.Pow(_tolerance / error.IfSteady, GrowthPower);
                _nextStep = Math.Max(step * Math.Clamp(growth, 1 / MostGrowth, MostGrowth), Shortest());
                Time = time;
                return null;
            }

            step = shorter;
        }
    }

    private ModelFault? Try(double time, out StepError largest)
    {
        largest = default;
        foreach (EvolvingZone zone in Zones)
        {
            ModelFault? fault = zone.Try(_segment, time, out StepError error);
            if (fault is not null)
            {
                return fault;
            }

            double hidden = zone.Evolution.LightTravel && !_isUnsmeared ? SmearedAway : 0;
            double seen = (time - Time) / (time - Time + hidden * zone.Schedule.CrossingTimeAt(Time));
            largest = StepError.Larger(largest, error.Times(seen));
        }

        return null;
    }

    private ModelFault? EnterSegment()
    {
        double end = double.PositiveInfinity;
        foreach (EvolvingZone zone in Zones)
        {
            end = Math.Min(end, zone.Schedule.NextBreak(Time));
        }

        double before = Time == 0 ? 0 : _segment.Inside(Time);
        _segment = new TimeSegment(Time, end);
        double jump = 0;
        foreach (EvolvingZone zone in Zones)
        {
            ModelFault? fault = zone.Enter(_segment);
            if (fault is not null)
            {
                return fault;
            }

            bool startsEmpty = Time == 0 && zone.Evolution.Start == EvolutionStart.Empty;
            jump = Math.Max(jump, startsEmpty ? 1 : zone.Schedule.Jump(before, _segment.Inside(Time)));
        }

        double usual = FollowingFormulas(Math.Min(UsualStep * CrossingTime(), Math.Min(end, _end) - Time));
        _nextStep = Math.Max(FirstShare * usual / (1 + ShorteningByJump * jump), Shortest());
        return null;
    }

    /// <summary>A step, shortened until every formula is close to a parabola across it.</summary>
    private double FollowingFormulas(double step)
    {
        for (int shortenings = 0; shortenings < MostShortenings; shortenings++)
        {
            double roughness = 0;
            foreach (EvolvingZone zone in Zones)
            {
                roughness =
                    Math.Max(roughness, zone.Schedule.Roughness(_segment.Inside(Time), _segment.Inside(Time + step)));
            }

            double excess = roughness / (FormulaLeniency * _tolerance);
            double shorter = Shortened(step, excess, ShorteningPowerOfRoughness);
            if (!(shorter < step))
            {
                break;
            }

            step = shorter;
        }

        return step;
    }

    /// <summary>A step over a power of its excess error. With an excess of 1 or less it is no shorter.</summary>
    private double Shortened(double step, double excess, double power) =>
        Math.Max(step * Math.Max(Math.Pow(excess, -power), LeastShareKept), Shortest());

    /// <summary>The least R/c of any zone now, in the observer's seconds.</summary>
    private double CrossingTime()
    {
        double least = double.PositiveInfinity;
        foreach (EvolvingZone zone in Zones)
        {
            least = Math.Min(least, zone.Schedule.CrossingTimeAt(Time));
        }

        return least;
    }

    private double Shortest() => Math.Max(ShortestStep * CrossingTime(), 10 * TimeSegment.MarginAt(Time));

    private InputException ExplainSteps() => new(
        $"Following this model to t = {NumberText.Rounded(_end)} s takes over {MostSteps} steps, which reach only "
        + $"{NumberText.Rounded(Time)} s. Ask for a shorter time, set t_zero later, or make the "
        + "formulas vary less often.")
    {
        Subject = EvolutionChecks.SubjectOf(Zones[0].Inputs.Zone),
    };
}
