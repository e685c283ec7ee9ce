using static JetSet.Fit.NumberText;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// All that is prescribed of an evolving zone against the observer's time t, whose second lasts δ/(1+z) s in the blob's
/// frame. After t_exp the radius grows at the speed beta_exp c, and B falls as R^−m_B (Tramacere et al. 2022).
/// </summary>
internal sealed class ZoneSchedule
{
    private readonly ZoneInputs _zone;
    private readonly TimeFormula[] _formulas;
    private readonly TimeFormula? _luminosityFormula;
    private readonly TimeFormula? _fieldFormula;
    private readonly bool _coolsBySynchrotron;
    private readonly ModelFault _outOfBounds;

    /// <summary>The values of all the jet's parameters, with those that vary at the last time asked for.</summary>
    private readonly double[] _present;

    /// <summary>The peak of each formula, up to the last time that is wanted.</summary>
    private readonly double[] _peaks;

    private readonly int _field;
    private readonly int _luminosity;
    private readonly int _escape;
    private readonly int _adiabatic;
    private readonly int _acceleration;
    private readonly int _diffusion;

    private (TimeFormula? Formula, double Time) _atFault;

    public ZoneSchedule(ZoneInputs zone, CoolingProcesses processes)
    {
        Jet jet = zone.Source.Jet;
        _zone = zone;
        _formulas = [.. zone.Zone.Evolution!.Vary.Keys.Select(name => new TimeFormula(jet, zone.Zone, name))];
        _coolsBySynchrotron = processes.HasFlag(CoolingProcesses.Synchrotron);
        _outOfBounds = new ModelFault(ExplainBounds);
        _present = new double[jet.Parameters.Count];
        _peaks = new double[_formulas.Length];
        _field = SlotOf(Zone.FieldName);
        _luminosity = SlotOf(CooledElectrons.LuminosityName);
        _escape = SlotOf(CooledElectrons.EscapeName);
        _adiabatic = SlotOf(CooledElectrons.AdiabaticName);
        _acceleration = SlotOf(EvolutionParameters.Acceleration);
        _diffusion = SlotOf(EvolutionParameters.Diffusion);
        _luminosityFormula = Array.Find(_formulas, formula => formula.Slot == _luminosity);
        _fieldFormula = Array.Find(_formulas, formula => formula.Slot == _field);
        Fixed = new EvolutionParameters(zone);
        VariesShape = zone.Zone.DistributionParameters().Any(each => zone.Zone.Evolution.Vary.ContainsKey(each.Name));
    }

    /// <summary>The zone's parameters that never vary.</summary>
    public EvolutionParameters Fixed { get; }

    /// <summary>Whether a parameter of the injected distribution varies.</summary>
    public bool VariesShape { get; }

    /// <summary>Whether its electrons gain energy.</summary>
    public bool Accelerates => _acceleration >= 0 || _diffusion >= 0;

    /// <summary>The values of all the jet's parameters at the time that was asked for last.</summary>
    public ReadOnlySpan<double> Present => _present;

    /// <summary>The blob's seconds in each of the observer's.</summary>
    public double ClockRate { get; private set; }

    /// <summary>R/c before any expansion, in the observer's seconds.</summary>
    public double CrossingTime { get; private set; }

    /// <summary>About the largest B, in gauss.</summary>
    public double TypicalField { get; private set; }

    /// <summary>About the largest L_inj, in erg/s.</summary>
    public double TypicalLuminosity { get; private set; }

    /// <summary>About the largest L_inj up to the last time that is wanted. It is 0 if L_inj does not vary.</summary>
    public double ComingLuminosity { get; private set; }

    /// <summary>Takes the values of all the jet's parameters. The blob is up to date.</summary>
    public void Set(ReadOnlySpan<double> values)
    {
        values.CopyTo(_present);
        Fixed.Set(values);
        ClockRate = _zone.Blob.Beaming.Doppler / (1 + _zone.Source.Redshift);
        CrossingTime = _zone.Blob.Radius / (SpeedOfLight * ClockRate);
        foreach (TimeFormula formula in _formulas)
        {
            formula.Set(values);
        }

        TypicalField = Typical(_fieldFormula, values[_field]);
        TypicalLuminosity = Typical(_luminosityFormula, values[_luminosity]);
    }

    /// <summary>Takes the last time that is wanted.</summary>
    public void RunUntil(double end)
    {
        for (int i = 0; i < _formulas.Length; i++)
        {
            _peaks[i] = _formulas[i].PeakUntil(end);
        }

        ComingLuminosity = _luminosityFormula?.PeakUntil(end) ?? 0;
    }

    /// <summary>R/c at a time, in the observer's seconds.</summary>
    public double CrossingTimeAt(double time) =>
        CrossingTime + Fixed.ExpansionSpeed * Math.Max(time - Fixed.ExpansionStart, 0);

    /// <summary>How often the blob's photons have been renewed since t = 0: ∫ 4c/(3R) dt'.</summary>
    public double RenewalsAt(double time)
    {
        double expanding = Math.Max(time - Fixed.ExpansionStart, 0) / CrossingTime;
        double speed = Fixed.ExpansionSpeed;
        double slowed = speed > 0 ? MathNet.Numerics.SpecialFunctions.Log1p(speed * expanding) / speed : expanding;
        return 4.0 / 3 * (Math.Min(time, Fixed.ExpansionStart) / CrossingTime + slowed);
    }

    /// <summary>The first break after a time, or infinity.</summary>
    public double NextBreak(double time)
    {
        double after = time + TimeSegment.Merged * TimeSegment.MarginAt(time);
        bool willExpand = Fixed.CanExpand && Fixed.ExpansionStart > after;
        double next = willExpand ? Fixed.ExpansionStart : double.PositiveInfinity;
        foreach (TimeFormula formula in _formulas)
        {
            foreach (double moment in formula.Breaks)
            {
                next = moment > after && moment < next ? moment : next;
            }
        }

        return next;
    }

    /// <summary>The largest <see cref="TimeFormula.Roughness"/> between two times.</summary>
    public double Roughness(double from, double to)
    {
        double roughness = 0;
        for (int i = 0; i < _formulas.Length; i++)
        {
            roughness = Math.Max(roughness, _formulas[i].Roughness(from, to, _peaks[i]));
        }

        return roughness;
    }

    /// <summary>The largest change of a formula between two times, as a share of its size, from 0 to 1.</summary>
    public double Jump(double before, double after)
    {
        double jump = 0;
        foreach (TimeFormula formula in _formulas)
        {
            double earlier = formula.At(before);
            double later = formula.At(after);
            jump = Math.Max(jump, Math.Abs(later - earlier) / (Math.Abs(later) + Math.Abs(earlier) + double.Epsilon));
        }

        return jump;
    }

    /// <summary>The zone at a time, or why its formulas give none.</summary>
    public ModelFault? At(double time, out KineticRates rates)
    {
        rates = default;
        foreach (TimeFormula formula in _formulas)
        {
            _present[formula.Slot] = formula.At(time);
            if (!formula.Parameter.Admits(_present[formula.Slot]))
            {
                _atFault = (formula, time);
                return _outOfBounds;
            }
        }

        double crossing = CrossingTimeAt(time);
        double growth = crossing / CrossingTime;
        double field = _present[_field] * (growth > 1 ? Math.Pow(growth, -Fixed.FieldIndex) : 1);
        double expansion = time > Fixed.ExpansionStart ? Fixed.ExpansionSpeed : 0;
        rates = new KineticRates
        {
            Radius = _zone.Blob.Radius * growth,
            Field = field,
            Luminosity = _present[_luminosity],
            Synchrotron = _coolsBySynchrotron ? LossRate(Blob.EnergyDensityOf(field)) : 0,
            Adiabatic = (PerCrossing(_adiabatic) + expansion) / crossing,
            Escape = PerCrossing(_escape) / crossing,
            Acceleration = PerCrossing(_acceleration) / crossing,
            Diffusion = PerCrossing(_diffusion) / crossing,
        };
        return null;
    }

    /// <summary>b/γ² in each of the observer's seconds, for an energy density in erg cm⁻³.</summary>
    public double LossRate(double energyDensity) =>
        Compactness.PerEnergyDensity(SpeedOfLight * ClockRate) * energyDensity;

    private static double Typical(TimeFormula? formula, double constant)
    {
        // It only sets a unit. A formula may be huge at a time that is never reached, so its peak is bounded.
        const double MostOverUsual = 1e8;
        double peak = formula?.PeakUntil(double.PositiveInfinity) ?? 0;
        double usual = Math.Max(constant, formula?.PeakUntil(0) ?? 0);
        return peak > 0 ? Math.Min(peak, usual > 0 ? MostOverUsual * usual : peak) : constant;
    }

    private int SlotOf(string name) => EvolutionParameters.SlotIn(_zone, name);

    /// <summary>One over a time scale, or 0 if the zone has none.</summary>
    private double PerCrossing(int slot) => slot >= 0 ? 1 / _present[slot] : 0;

    private InputException ExplainBounds()
    {
        TimeFormula formula = _atFault.Formula!;
        Parameter parameter = formula.Parameter;
        string bounds = $"[{Exact(parameter.Min)}, {Exact(parameter.Max)}]";
        return new InputException(
            $"{parameter.Name} varies as {formula.Text}, which gives {Rounded(_present[formula.Slot])} at "
            + $"t = {Rounded(_atFault.Time)} s. Keep it finite and within {bounds}, as with max() or where().")
        {
            Subject = formula.Subject,
        };
    }
}
