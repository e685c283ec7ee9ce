using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The keys of <c>predict</c>.</summary>
internal static class PredictKeys
{
    /// <summary>Its key at the top of a config.</summary>
    public const string Name = "predict";

    private static readonly (PredictionKind Kind, string Meaning)[] Kinds =
    [
        (PredictionKind.EnergyFlux, "The energy flux in this band, in erg cm-2 s-1."),
        (PredictionKind.PhotonFlux, "The photon flux in this band, in cm-2 s-1."),
        (PredictionKind.PhotonIndex, "The photon index between these two ends: dN/dE goes as E^-index."),
        (PredictionKind.SpectralIndex, "The spectral index between these two ends: F_nu goes as nu^-index."),
    ];

    private static readonly Codec<FrequencyRange> Band = FrequencyPair("[2 keV, 10 keV]");

    public static Codec<IReadOnlyList<Prediction>> Predictions { get; } = EntryForm().ByName().As(Read, Write);

    private static Codec<Entry> EntryForm()
    {
        var section = new Section<Entry>(new());
        foreach ((PredictionKind kind, string meaning) in Kinds)
        {
            section.Optional(EnumText.Of(kind), Band,
                entry => entry.Kind == kind ? entry.Band : null,
                (entry, band) => entry with { Kind = kind, Band = band, Bands = entry.Bands + 1 },
                meaning);
        }

        string keys = string.Join(", ", Kinds.Select(each => EnumText.Of(each.Kind)));
        return section
            .Key("absorbed", Flag,
                entry => entry.Absorbed, (entry, value) => entry with { Absorbed = value },
                "Whether it is of the light behind the EBL and the gas. false takes the light that leaves the source.")
            .Key("component", Text,
                entry => entry.Component, (entry, value) => entry with { Component = value },
                "Only the light of this component or zone; by default the total.")
            .Build()
            .Where(entry => entry.Bands == 1, $"needs exactly one of {keys}.");
    }

    private static IReadOnlyList<Prediction> Read(IReadOnlyDictionary<string, Entry> entries)
    {
        static Prediction Of(string name, Entry entry) => new(name, entry.Kind!.Value, entry.Band.Min, entry.Band.Max)
        {
            Absorbed = entry.Absorbed,
            Component = entry.Component,
        };

        return [.. entries.Select(each => Of(each.Key, each.Value))];
    }

    private static IReadOnlyDictionary<string, Entry> Write(IReadOnlyList<Prediction> predictions)
    {
        static Entry Of(Prediction prediction) => new()
        {
            Kind = prediction.Kind,
            Band = new FrequencyRange(prediction.MinHz, prediction.MaxHz),
            Absorbed = prediction.Absorbed,
            Component = prediction.Component,
        };

        return predictions.Select(prediction => (prediction.Name, Of(prediction))).InOrder();
    }

    /// <summary>An entry as it is written.</summary>
    private sealed record Entry
    {
        public PredictionKind? Kind { get; init; }

        public FrequencyRange Band { get; init; }

        /// <summary>How many of the keys that take a band it has.</summary>
        public int Bands { get; init; }

        public bool Absorbed { get; init; } = true;

        public string? Component { get; init; }
    }
}
