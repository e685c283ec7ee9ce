namespace JetSet.Fit.Objective;

/// <summary>Whether a point measures the flux or only bounds it.</summary>
public enum PointKind
{
    /// <summary>A measured flux.</summary>
    Detection,

    /// <summary>The flux lies below the point.</summary>
    UpperLimit,

    /// <summary>The flux lies above the point.</summary>
    LowerLimit,
}

/// <summary>One point of an SED, in the observer's frame.</summary>
/// <param name="Nu">Frequency (Hz).</param>
/// <param name="NuFnu">νFν (erg cm⁻² s⁻¹), or the limit on it.</param>
/// <param name="ErrLo">The 1σ error downwards (erg cm⁻² s⁻¹). For a limit, the σ of the noise.</param>
/// <param name="ErrHi">The 1σ error upwards (erg cm⁻² s⁻¹). For a limit, the σ of the noise.</param>
public readonly record struct SedPoint(double Nu, double NuFnu, double ErrLo, double ErrHi)
{
    /// <summary>A detection or a limit.</summary>
    public PointKind Kind { get; init; }

    /// <summary>The instrument or catalog that the point comes from; empty if none is named.</summary>
    public string DataSet { get; init; } = "";

    /// <summary>When the observation began (MJD), if that is known.</summary>
    public double? TStart { get; init; }

    /// <summary>When the observation ended (MJD), if that is known.</summary>
    public double? TStop { get; init; }

    /// <summary>False for a point that is drawn but does not enter the likelihood.</summary>
    public bool Fitted { get; init; } = true;

    /// <summary>True if absorption by the extragalactic background light is already taken out.</summary>
    public bool EblCorrected { get; init; }

    internal bool IsDetection => Kind == PointKind.Detection;

    /// <summary>The mean of the two errors.</summary>
    internal double Error => (ErrLo + ErrHi) / 2;
}
