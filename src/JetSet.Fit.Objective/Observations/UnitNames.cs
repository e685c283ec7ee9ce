using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Objective;

/// <summary>The names of the units that astronomers use.</summary>
internal static class UnitNames
{
    public static readonly Unit Jansky = new(1e-23, new(Energy: 1, Length: -2, Time: -1, Frequency: -1));

    private static readonly Dictionary<string, Unit> Exact = Build();

    // Whatever the case, mev is MeV, mhz is MHz and mjy is mJy: the other reading of each is hardly ever meant.
    private static readonly Dictionary<string, Unit> AnyCase = Exact.Where(pair => pair.Key is not ("meV" or "MJy"))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The first unit of a word that is wholly made of units, and the length of its name.</summary>
    public static (Unit Unit, int Length)? Leading(string word)
    {
        // MJY is a FITS header's mJy, but MJy is meant as written.
        if (Exact.TryGetValue(word, out var whole) || AnyCase.TryGetValue(word, out whole))
        {
            return (whole, word.Length);
        }

        foreach (string first in (string[])["erg", "ph", "TeV", "GeV", "MeV", "keV", "Jy", "W"])
        {
            if (word.StartsWith(first, StringComparison.OrdinalIgnoreCase)
                && word[first.Length..].ToUpperInvariant() is "CM" or "M" or "HZ")
            {
                return (Exact[first], first.Length);
            }
        }

        return null;
    }

    private static Dictionary<string, Unit> Build()
    {
        Dictionary<string, Unit> units = [];
        Dimension energy = new(Energy: 1), length = new(Length: 1), time = new(Time: 1), power = new(Energy: 1, Time: -1);
        Add(new(1, new(Frequency: 1)), "Hz hertz", "k M G T P E");
        Add(new(ElectronVolt, energy), "eV", "m k M G T P");
        Add(new(1, energy), "erg ergs");
        Add(new(1e7, energy), "J");
        Add(new(1e7, power), "W watt", "m n");
        Add(new(3.828e33, power), "Lsun solLum");
        Add(Jansky, "Jy jansky", "M m u μ n micro milli");
        Add(new(100, length), "m", "k c m u μ n");
        Add(new(1e-4, length), "micron microns");
        Add(new(1e-8, length), "A AA \u00c5 Ang angstrom angstroms");
        Add(new(Parsec, length), "pc", "k M G");
        Add(new(1, time), "s", "k");
        Add(new(1, time), "sec second seconds");
        Add(new(60, time), "min minute minutes");
        Add(new(3600, time), "h hr hour hours");
        Add(new(Day, time), "d day days");
        Add(new(7 * Day, time), "week weeks");
        Add(new(365.25 * Day, time), "yr year years");
        Add(new(1, new(Field: 1)), "G", "m u μ");
        Add(new(1, new(Field: 1)), "gauss");
        Add(new(1, new(Angle: 1)), "deg degree degrees");
        Add(new(180 / Math.PI, new(Angle: 1)), "rad");
        Add(Unit.One, "ph photon photons");
        return units;

        void Add(Unit unit, string names, string prefixes = "")
        {
            foreach (string name in names.Split(' '))
            {
                units[name] = unit;
            }

            foreach (string prefix in prefixes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                double factor = prefix switch
                {
                    "E" => 1e18,
                    "P" => 1e15,
                    "T" => 1e12,
                    "G" => 1e9,
                    "M" => 1e6,
                    "k" => 1e3,
                    "c" => 1e-2,
                    "m" or "milli" => 1e-3,
                    "n" => 1e-9,
                    _ => 1e-6,
                };

                units[prefix + names.Split(' ')[0]] = unit with { Factor = unit.Factor * factor };
            }
        }
    }
}
