using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Objective;

/// <summary>How a column's numbers stand for its values.</summary>
internal enum UnitScale
{
    Linear,
    Log10,

    /// <summary>−2.5 log10.</summary>
    Magnitude,
}

/// <summary>The powers of a unit. Hz is kept apart from 1/s, so that a flux density is never taken for a fluence.</summary>
internal readonly record struct Dimension(int Energy = 0, int Length = 0, int Time = 0, int Frequency = 0, int Field = 0, int Angle = 0)
{
    public static Dimension operator +(Dimension a, Dimension b) =>
        new(a.Energy + b.Energy, a.Length + b.Length, a.Time + b.Time, a.Frequency + b.Frequency, a.Field + b.Field, a.Angle + b.Angle);

    public static Dimension operator *(Dimension a, int n) =>
        new(a.Energy * n, a.Length * n, a.Time * n, a.Frequency * n, a.Field * n, a.Angle * n);
}

/// <summary>A unit, as a multiple of erg, cm, s, Hz, gauss and degrees.</summary>
internal readonly record struct Unit(double Factor, Dimension Dimension, UnitScale Scale = UnitScale.Linear)
{
    public static readonly Unit One = new(1, default);

    /// <summary>True for a frequency, an energy or a wavelength.</summary>
    public bool IsSpectral => Dimension is var d
        && (d == new Dimension(Frequency: 1) || d == new Dimension(Energy: 1) || d == new Dimension(Length: 1));

    public Unit Times(Unit other, int power = 1) => new(Factor * Math.Pow(other.Factor, power), Dimension + other.Dimension * power);

    /// <summary>A number in this unit, in cgs.</summary>
    public double ToCgs(double number) => Factor * Scale switch
    {
        UnitScale.Log10 => Math.Pow(10, number),
        UnitScale.Magnitude => Math.Pow(10, -0.4 * number),
        _ => number,
    };

    /// <summary>The frequency (Hz) of a number in this spectral unit.</summary>
    public double ToFrequency(double number) =>
        Dimension.Energy == 1 ? ToCgs(number) / Planck : Dimension.Length == 1 ? SpeedOfLight / ToCgs(number) : ToCgs(number);
}
