namespace JetSet.Fit;

/// <summary>
/// Numbers such as 99, −999 or 9.99 that tables write where they have no value. But 99 mJy is a fine flux, so the
/// digits alone prove nothing: the number must also make no sense where it stands.
/// </summary>
internal static class Placeholders
{
    /// <summary>From this many nines on, a number is a placeholder even if it would make sense.</summary>
    private const int NinesBeyondChance = 4;

    /// <summary>A longer run of nines is the rounding of a round number.</summary>
    private const int MostNines = 7;

    /// <summary>An error of more than this many times its flux says nothing of that flux.</summary>
    private const double SenselessError = 2;

    /// <summary>Whether a number is all nines, as 99, −9.99 and 9.9e99 are, and at least 9.9 in size.</summary>
    public static bool LooksLikeOne(double number) => CountNines(number) >= 2;

    /// <param name="number">The flux as the file has it.</param>
    /// <param name="nuFnu">What it would mean (erg cm⁻² s⁻¹).</param>
    /// <param name="error">Its error as the file has it.</param>
    public static bool IsFlux(double number, double nuFnu, double error)
    {
        // A luminosity such as 9.999e44 has its nines by chance.
        bool isLong = CountNines(number) >= NinesBeyondChance && Math.Abs(number) is > 999 and < 1e7;
        return LooksLikeOne(number) && (isLong || error == number || !BlazarScales.IsPossibleFlux(nuFnu));
    }

    /// <param name="number">The error as the file has it.</param>
    /// <param name="share">What it would mean, as a fraction of the flux.</param>
    public static bool IsError(double number, double share) => share > SenselessError && LooksLikeOne(number);

    /// <summary>The digits of a number that are all nines; 0 for any other number.</summary>
    private static int CountNines(double number)
    {
        double size = Math.Abs(number);
        if (!(size > 9.8) || double.IsInfinity(size))
        {
            return 0;
        }

        // With n nines, the number falls short of the next power of ten by 10^−n of it.
        double shortfall = 1 - size / Math.Pow(10, Math.Ceiling(Math.Log10(size)));
        double nines = Math.Round(-Math.Log10(shortfall));

        // A file may store the number in single precision.
        const double SingleRounding = 6e-8;
        bool isAllNines = nines <= MostNines && Math.Abs(shortfall - Math.Pow(10, -nines)) < SingleRounding;
        return isAllNines ? (int)nines : 0;
    }
}
